title: Cleaning
parameters:
  - {name: descale, type: bool, default: false, sample: true, summary: Run the descaling programme.}
