version: "2"
linters:
  default: standard
  enable:
    - errorlint
    - gocritic
    - nolintlint
    - revive
    - testifylint
    - unconvert
    - unparam
    - usetesting
  settings:
    errcheck:
      exclude-functions: # deferred, on files that are only read
        - (io.ReadCloser).Close
    gocritic:
      disabled-checks:
        - argOrder # strings.Contains(letters, s) asks whether s is one of them
  exclusions:
    rules:
      - linters: [revive]
        text: built-in function close # a delimiter is open or close
      - linters: [revive]
        text: dot-imports # of rendertest, whose names fill the tables of tests
        path: _test\.go
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
