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
    rules:
      # Names that were exported for the explorer and the commands alone.
      - linters: [staticcheck]
        text: "SA1019: .* only pbsviz itself needs"
formatters:
  enable:
    - gofmt
