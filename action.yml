name: intoracle
description: Check the integer arithmetic of a compiler or an interpreter.
inputs:
  implementation:
    description: What to check, such as cc=./mycc -O2. Give several on a line each.
    required: true
  known:
    description: The file of accepted findings, which `intoracle check --update-known` writes.
  args:
    description: More options of `intoracle check`, quoted as in a shell.
  seed:
    description: The seed. By default each run tries new cases, and a job that is run again tries the same ones.
    default: ${{ github.run_number }}
  working-directory:
    description: Where the check runs.
    default: .
  artifact:
    description: The name under which the reports are uploaded. Each job needs its own. If it is empty, they are not.
    default: intoracle
outputs:
  result:
    description: passed, failed or not-checked.
    value: ${{ steps.check.outputs.result }}
  findings:
    description: The number of new findings. It is empty if there is no report.
    value: ${{ steps.check.outputs.findings }}
  reports:
    description: The folder with report.json, junit.xml, report.html and badge.svg.
    value: ${{ steps.check.outputs.reports }}
runs:
  using: composite
  steps:
    # The job keeps its own Python, which may be what runs the implementation.
    - id: python
      uses: actions/setup-python@v7
      with: {python-version: "3.11", update-environment: false}
    - id: install
      shell: bash
      env:
        INTORACLE_PYTHON: ${{ steps.python.outputs.python-path }}
      run: |
        "$INTORACLE_PYTHON" -I -m venv --clear "$RUNNER_TEMP/intoracle-venv"
        "$RUNNER_TEMP/intoracle-venv/bin/python" -I -m pip install --quiet "$GITHUB_ACTION_PATH"
    - id: check
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        INTORACLE_IMPLEMENTATION: ${{ inputs.implementation }}
        INTORACLE_KNOWN: ${{ inputs.known }}
        INTORACLE_ARGS: ${{ inputs.args }}
        INTORACLE_SEED: ${{ inputs.seed }}
      run: |
        "$RUNNER_TEMP/intoracle-venv/bin/python" "$GITHUB_ACTION_PATH/action/check.py"
    - if: always() && inputs.artifact != '' && steps.check.outputs.reports != ''
      uses: actions/upload-artifact@v7
      with:
        name: ${{ inputs.artifact }}
        path: ${{ steps.check.outputs.reports }}
        if-no-files-found: error
        overwrite: true
