format: 1
about: any program that reads rows and writes them back with results; needs --spec
protocol: rows
# Answers that wait in a buffer are lost in a crash, which makes its case slower to find.
environment: {PYTHONUNBUFFERED: "1"}
