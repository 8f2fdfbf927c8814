format: 1
name: rows
about: Tiny, with a planted fault in division
spec: tiny.yaml
protocol: rows
command: python3 -S tiny.py
version: echo tiny 1.0
environment: {PYTHONHASHSEED: "0"}
timeout: 30
budget: {grid: 3000, hypothesis: 50, random: 1000, batch: 500}
