format: 1
spec: tables/javascript.yaml
protocol: lines
forms: [runtime, constant, mixed]
command: node
files:
  main.js: |
    {% for case in cases %}
    console.log("={{ case.index }} " + (() => { {{ case.declarations }} return {{ case.source }}; })());
    {% endfor %}
run: "{command} {dir}/main.js"
