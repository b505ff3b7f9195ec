version: 2
build:
  os: ubuntu-24.04
  tools:
    python: "3.12"
  commands:
    - make html BASE_URL="$READTHEDOCS_CANONICAL_URL"
    - mkdir -p "$READTHEDOCS_OUTPUT"
    - cp -R build/html "$READTHEDOCS_OUTPUT/"
