# bash.yaml
format: 1
spec: shell.yaml
protocol: lines
command: bash
files:
  main.sh: |
    {% for case in cases %}
    {{ case.declarations }} result=trap; ((result = {{ case.source }})); echo "={{ case.index }} $result"
    {% endfor %}
run: "{command} {dir}/main.sh"
