format: 1
id: kettle
title: Kettle settings
source:
  name: over-a-source/settings.md
  tables: [Settings]
  columns: {Preset: default}
parameters:
  - {name: debug, removed: true}
releases: [unreleased]
history:
  - release: "1.0"
    no_default: [cups]
    defaults: {boil_time: "1 min", lid: "flat", debug: false}
  - release: "1.1"
    defaults: {boil_time: 60, cups: 2}
    removed: {lid: The shape of the lid., debug: ""}
