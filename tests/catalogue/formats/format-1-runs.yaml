# A frozen sample of format 1, with the explainer's keys for runs and for what ends them.
id: urn
title: Urn settings
explain:
  solves: [Heating ...]
  resets: [Back to defaults]
  messages:
    - title: The timer stopped it
      match: Still cold
      caused_by: [Timer]
      only_if_set: true
      advice: Raise `Timer`.
categories:
  - title: Heating
    parameters:
      - {name: Timer, type: int, default: 60}
