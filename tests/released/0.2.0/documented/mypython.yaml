# mypython.yaml
format: 1
spec: python
protocol: lines
forms: [runtime, constant]
command: python3
files: {main.py: main.py.j2}
run: "{command} {dir}/main.py"
