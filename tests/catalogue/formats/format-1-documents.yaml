format: 1
id: pantry
title: Pantry settings
languages:
  - {id: toml, title: TOML, format: toml, prefix: tool.pantry}
categories:
  - title: Storage
    parameters:
      - name: store.shelves
        type: int
        summary: How many shelves a cupboard has.
        sample_document: {store: {kind: cupboard, shelves: 4}}
