# A frozen sample of the optional keys that format 1 has gained. It must load unchanged in every later release.
format: 1
id: oven
title: Oven settings
releases: ["1.0", "3.0"]
history:
  - {release: "2.0", before: "3.0", gap: true, defaults: {seed: 1}, added: [owner, fan], unknown: [door]}
  - {release: "2.5", removed: [fan]}
upstream: https://example.com/oven#{{ name }}
synonyms: [[fan, blower]]
constants:
  OV_FAST: {description: The fast mode, value: 3}
types:
  uint64: {description: A count, base: int, min: 0, max: 18446744073709551615}

explain:
  version: Oven <release> ready
  log: Using <name> = <value>
  not_settings: "fan speed: ..."
  lists: "Changed:"
  alternatives: Candidate ...
  listed: <name> is <value>
  code: configure(<name>, <value>
  commands: oven
  command_only: recipe
  before_start: Cold
  read_only: Sensor
  file: {title: oven.ini, line: "<name>=<value>", strict: false}

languages:
  - id: python
    title: Python
    preferred: true
    literals: {constant: "oven.{{ name }}"}
    example: oven.set("{{ name }}", {{ value }})
    block: settings["{{ name }}"] = {{ value }}
  - id: env
    title: Environment
    lexer: sh
    named_only: true
    example: export {{ symbol }}={{ value }}
    run:
      file: examples.sh
      program: "{{ cases }}"
      case: if [ "$1" = {{ number }} ]; then {{ code }}; fi
      read: echo "${{ symbol }}"
      build: [sh, -n, examples.sh]
      command: [sh, examples.sh]
      timeout: 5

categories:
  - title: Baking
    sections: {Trays: What goes *inside*.}
    parameters:
      - name: owner
        type: string
        required: true
        sample: me
        common: true
        keywords: [user]
        names: {env: OVEN_OWNER}
        other_names: [user_name]
        facts: {Restart needed: "no"}
        summary: Who bakes.
        examples: [{language: env, code: echo hello, output: hello}]
      - {name: seed, type: uint64, default: 18446744073709551615, summary: Shuffles the recipes.}
      - {name: fan, type: int or "auto", default: auto, min: 0, max: 3, summary: How hard it blows.}
      - {name: mode, type: int, default: OV_FAST, values: [1, OV_FAST], values_only: true, tags: Cold}
      - {name: door, type: bool, default_known: false, tags: Sensor, summary: Whether it is open.}
      - {name: trays, type: list of object, default: [], section: Trays, summary: The trays.}
      - {name: "trays[].level", type: int, default: 1, section: Trays, summary: How high it stands.}
      - {name: heat, type: map of double, default: {top: 180, grill: .inf}, min: 0, section: Heat}
      - {name: zones, type: list of string, default: [top], values: {top: Above, bottom: Below}, section: Heat}
  - file: wider/part.yaml
