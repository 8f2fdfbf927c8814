format: 1
spec: tables/sqlite.yaml
protocol: lines
forms: [runtime, constant, mixed]
command: python3
files:
  main.py: |
    import sqlite3
    database = sqlite3.connect(":memory:")
    def ask(index, query):
        try:
            print(f"={index}", database.execute(query).fetchone()[0])
        except sqlite3.OperationalError as error:
            print(f"={index} trap", error)
    {% for case in cases %}
    ask({{ case.index }}, "select {{ case.source }} from (select 0{% for v in case.variables %}, {{ v.literal }} as {{ v.name }}{% endfor %})")
    {% endfor %}
run: "{command} {dir}/main.py"
