version: "2"
linters:
  default: standard
  enable:
    - errorlint
    - gocritic
    - misspell
    - nilerr
    - predeclared
    - revive
    - unconvert
    - unparam
    - usestdlibvars
  settings:
    misspell:
      ignore-rules:
        - ect # earliest completion time
  exclusions:
    presets:
      - std-error-handling
formatters:
  enable:
    - gofmt
