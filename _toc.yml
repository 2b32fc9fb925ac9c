format: jb-book
root: book/welcome
parts:
  - caption: The algorithm
    chapters:
      - file: book/model
      - file: book/consistency
      - file: book/robustness
      - file: book/trusting_less
  - caption: What no algorithm can do
    chapters:
      - file: book/theorem_3
      - file: book/theorem_4
      - file: book/theorem_5
      - file: book/theorem_6
  - caption: When the truth is one day
    chapters:
      - file: book/example_1
      - file: book/point_truth
  - caption: Beyond the paper
    chapters:
      - file: book/better_rule
      - file: book/no_better_rule
  - caption: A closer look
    chapters:
      - file: book/adversary
      - file: book/inside_the_proofs
      - file: book/constants
      - file: book/proofs
      - file: book/notes
      - file: book/results
  - caption: Put it to use
    chapters:
      - file: book/which_policy
      - file: book/flights
      - file: book/your_data
  - caption: Manual
    chapters:
      - file: book/manual/api
      - file: book/manual/commands
      - file: book/manual/advise
      - file: book/manual/files
      - file: book/manual/notation
      - file: book/manual/rerun
      - file: book/manual/extending
      - file: book/manual/limits
      - file: book/manual/checks
      - file: book/manual/speed
      - file: book/manual/versions
      - file: book/manual/references
