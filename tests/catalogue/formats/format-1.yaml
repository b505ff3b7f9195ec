# A frozen sample of format 1, which uses every key. It must load unchanged in every later release.
format: 1
id: kettle
title: Kettle settings
description: Settings of a *made-up* library.
releases: ["1.0", "2.0", "3.0"]
infinity: {int: 1000000, double: 1e30}
constants: {NCups: How many cups the kettle holds}
types: {list: Words in brackets}
label: setting-{{ name }}

languages:
  - id: c
    title: C
    lexer: c
    types: {int: INT, double: DBL, string: STR, bool: BOOL, list: LIST}
    name: KT_{{ type }}_{{ name | upper }}
    known_names: {BoilTime: KT_DBL_BOILTIME}
    literals: {"true": "1", "false": "0", infinity: KT_INFINITY}
    example: kt_set(kettle, {{ symbol }}, {{ value }});
  - id: sql
    title: SQL
    lexer: sql
    name: "{{ name | snake }}"
    literals: {quote: "'", escapes: {"'": "''"}}
    example: SET {{ symbol }} = {{ value }};
  - id: python
    title: Python
    name: Kettle.{{ name }}
    example: |
      >>> kettle["{{ name }}"] = {{ value }}
      >>> kettle["{{ name }}"] == {{ printed }}
      True
    setup: kettle = {}
    cleanup: kettle.clear()

categories:
  - id: heating
    title: Heating
    description: How the water gets hot. Start with {param:ref}`BoilTime`.
    parameters:
      - name: BoilTime
        type: double
        default: Infinity
        default_note: Shorter on a full tank
        min: 0
        max: Infinity
        exclusive: [min]
        unit: seconds
        sample: 90
        tags: [Mains only]
        summary: Stop heating after this long.
        description: |
          Pairs well with {param:ref}`Power`, whose default is {param:default}`Power`.
        see_also: [Power, Whistle]
        aliases: [HeatTime]
        examples:
          - title: Halve the time
            language: python
            code: |
              >>> kettle["BoilTime"] = 90
              >>> kettle["BoilTime"] / 2
              45.0

      - name: Power
        type: int
        default: -1
        min: -1
        max: 2
        sample: 2
        summary: How hard the `element` works.
        description: Higher settings are louder.
        values: {-1: Automatic, 0: "Off", 2: Full}
        also_in: [serving]
        earlier:
          "1.0": {default: 0, category: serving}
          "2.0": {default: 1, min: 0, values: null}

      - name: Coal
        type: bool
        default: false
        until: "1.0"
        deprecated: Power
        not_run: The library has no grate any more.
        summary: Heat over a fire.

  - id: serving
    title: Serving
    parameters:
      - name: Cups
        type: int
        default: 1
        min: 1
        max: NCups
        names: {c: KT_CUP_COUNT}
        summary: How many cups to pour.

      - name: Whistle
        type: string
        default: "on"
        since: "2.0"
        values: {"on": Whistle when done, "off": Stay quiet}
        summary: Whether to whistle.

      - name: Blend
        type: list
        default: [assam, ceylon]
        snippets: {python: ">>> kettle.setdefault('Blend', ['assam'])\n['assam']"}
        summary: Which leaves to use.
