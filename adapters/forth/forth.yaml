format: 1
about: any Forth-2012 system that runs the file named on its command line
spec: forth
protocol: lines
forms: [runtime, interpreted, constant, right-constant, left-constant, mixed, branch]
files: {main.fs: harness.fs.j2}
run: "{runner} {command} {flags} {dir}/main.fs"
# `.` prints every cell as signed.
reinterpret: true
survey: true
reproducer: {template: reproducer.fs.j2, file: main.fs, passes: "^right"}
budget: {grid: 40_000, random: 20_000, literals: 4000, trees: 20_000}
