format: 1
about: Python, held to a table that is wrong about its division
spec: truncating.yaml
protocol: lines
forms: [runtime, constant]
command: python3
flags: -S
requires: [sh]
files: {main.py: lines.py.j2}
input: |
  {% for case in cases %}
  {{ case.index }} {{ case.shape.index }} {{ case.variables | map(attribute="value") | join(" ") }}
  {% endfor %}
run: "{runner} {command} {flags} {dir}/main.py"
in-scratch: true
answer: '^#(?P<index>\d+) (?:(?P<trap>trap)|(?P<value>.*))$'
reproducer: {template: everything.j2}
timeout: 30
budget: {signatures: 100, grid: 3000, hypothesis: 50, random: 500, literals: 200, trees: 0, traps: 20}
