format: 1
id: kettle
title: Kettle settings
run_sessions: true
languages:
  - {id: sh, title: Shell}
categories:
  - title: Serving
    parameters:
      - name: cups
        type: int
        default: 2
        description: |
          ```pycon
          >>> 2 * 250
          500
          ```
        examples:
          - {language: sh, code: kettle --cups 0, error: "kettle: too few cups"}
