# A frozen sample of format 1, with the explainer's keys for what the library refuses.
id: urn
title: Urn settings
explain:
  refusals: [No setting <name>, Cannot set <name> to <value>]
  typed_code: ["urn_set(<name>, <value>"]
  code_constants: {Urn.FULL: 2}
categories:
  - title: Heating
    parameters:
      - {name: Power, type: int, default: 1}
