format: jb-book
root: book/welcome
parts:
  - caption: The problem
    chapters:
      - file: book/model
      - file: book/example_1
  - caption: The algorithm
    chapters:
      - file: book/consistency
      - file: book/robustness
      - file: book/trusting_less
      - file: book/point_truth
  - caption: What no algorithm can do
    chapters:
      - file: book/theorem_3
      - file: book/theorem_4
      - file: book/theorem_5
      - file: book/theorem_6
  - caption: Beyond the paper
    chapters:
      - file: book/better_rule
      - file: book/no_better_rule
  - caption: Put it to use
    chapters:
      - file: book/which_policy
      - file: book/judge
      - file: book/flights
      - file: book/your_data
      - file: book/lab
  - caption: "Appendix: a closer look"
    chapters:
      - file: book/adversary
      - file: book/inside_the_proofs
      - file: book/constants
      - file: book/proofs
      - file: book/notes
      - file: book/results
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
      - file: book/manual/licences
