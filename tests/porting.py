"""Running integer functions for real, in C, Java, Go, Rust, Python and JavaScript.

Each function is a *unit*, with a file and a namespace of its own, and the units of one language make one program.
That program prints `ready`, and then answers each line `UNIT ARGUMENT...` with one line.
"""

import itertools
import math
import random
import re
import subprocess
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path
from typing import NamedTuple

# The programs that each language needs, as `tests.support.need` takes them.
PROGRAMS = {
    "c": ("clang",),
    "java": ("javac", "java"),
    "go": ("go",),
    "rust": ("rustc",),
    "python": (),
    "javascript": ("node",),
}
SUFFIXES = {"c": ".c", "java": ".java", "go": ".go", "rust": ".rs", "python": ".py", "javascript": ".js"}
# The outcomes that say nothing of what a port should give.
UNSETTLED = ("undefined", "hang", "skipped", "other")
HANGS = 3
BUILD_SECONDS, START_SECONDS = 300, 60
UNIT = re.compile(r"\bunit(\d+)(?:[./]|$)")


class Typed(NamedTuple):
    """A range such as `u32`, `bool` or `integer`, and the type that holds it. Python needs no type."""

    range: str
    type: str = ""


class Function(NamedTuple):
    """The code is without a class in Java, and without a package line in Go."""

    language: str
    code: str
    name: str
    parameters: tuple
    result: Typed

    @classmethod
    def of(cls, language, report):
        """The function in the JSON of `intoracle port`."""
        *parameters, result = (Typed(each["range"], each["type"]) for each in (*report["parameters"], report["result"]))
        return cls(language, report["code"], report["name"], tuple(parameters), result)

    @property
    def ranges(self):
        return tuple(each.range for each in self.parameters)


class BuildError(Exception):
    """What the compiler said about code that it refused."""


def run(function, inputs, patience=2):
    """The outcome at each tuple of arguments: an int, in which true is 1, or one of these words.

    trap       a panic, an exception, an abort or a failed assertion
    undefined  in C, a failed check of UBSan or a crash
    other      a result of Python or JavaScript that is no exact integer
    hang       no answer within `patience` seconds
    skipped    not run, since the function has hung `HANGS` times
    """
    (outcomes,) = run_all([(function, inputs)], patience)
    if isinstance(outcomes, BuildError):
        raise outcomes
    return outcomes


def run_all(jobs, patience=2):
    """For each pair of a function and its inputs, what `run` gives or the `BuildError` that it raises.

    The functions of one language share a build.
    """
    jobs, results = [(function, list(inputs)) for function, inputs in jobs], {}
    for language in dict.fromkeys(function.language for function, _ in jobs):
        units = {unit: function for unit, (function, _) in enumerate(jobs) if function.language == language}
        with tempfile.TemporaryDirectory(prefix="porting-") as name:
            command, refused = _build(language, units, Path(name))
            built = {unit: jobs[unit] for unit in units if unit not in refused}
            results |= refused | _outcomes(command, built, Path(name), patience)
    return [results[unit] for unit in range(len(jobs))]


def bounds(range_):
    """The least and the greatest number of `bool`, or of a range such as `i32`."""
    if range_ == "bool":
        return 0, 1
    if not re.fullmatch(r"[iu][1-9]\d*", range_):
        raise ValueError(f"not a bounded range: {range_}")
    bits = int(range_[1:])
    return (0, 2**bits - 1) if range_[0] == "u" else (-(2 ** (bits - 1)), 2 ** (bits - 1) - 1)


def inputs_for(ranges, count, seed=1):
    """`count` different tuples within those ranges, or all of them if there are no more.

    Combinations of boundaries come first, and then the powers of two and ten with their neighbours, in each place.
    The rest mix those with small numbers, and with random ones of every bit length.
    """
    limits = [bounds(each) for each in ranges]
    if math.prod(high - low + 1 for low, high in limits) <= count:
        return list(itertools.product(*(range(low, high + 1) for low, high in limits)))
    chance = random.Random(seed)
    edges = [_within(low, high, (0, 1, -1, high, low, high - 1, low + 1)) for low, high in limits]
    powers = [_within(low, high, _near_powers(high.bit_length())) for low, high in limits]

    def draw(place):
        (low, high), kind = limits[place], chance.random()
        if kind < 0.25:
            return chance.choice((edges if kind < 0.05 else powers)[place])
        if kind < 0.45:
            return chance.randint(max(low, -16), min(high, 70))
        if kind < 0.6:
            return chance.randint(low, high)
        length = chance.randint(0, high.bit_length())
        number = chance.getrandbits(length) | 1 << length >> 1
        return ~number if low and chance.random() < 0.5 else number

    def drawn():
        return tuple(map(draw, range(len(limits))))

    corners = itertools.islice(itertools.product(*edges), 100_000)
    lone = [
        (*(others := drawn())[:place], number, *others[place + 1 :])
        for place, numbers in enumerate(powers)
        for number in numbers
    ]
    chosen = {}
    for group in (list(corners), lone):
        chosen |= dict.fromkeys(group if len(group) <= count // 3 else chance.sample(group, count // 3))
    while len(chosen) < count:
        chosen[drawn()] = None
    return list(chosen)


def _near_powers(bits):
    powers = (base**exponent for base in (2, 10) for exponent in range(bits + 1))
    return (sign * power + step for power in powers for sign in (1, -1) for step in (-1, 0, 1))


def _within(low, high, numbers):
    return [number for number in dict.fromkeys(numbers) if low <= number <= high]


def _build(language, units, folder):
    """The command that runs the units that compile, and a `BuildError` for each of the others."""
    refused = {}
    while left := {unit: function for unit, function in units.items() if unit not in refused}:
        files, steps, command = _PLANS[language](left)
        for name, text in files.items():
            (folder / name).parent.mkdir(exist_ok=True)
            (folder / name).write_text(text, encoding="utf-8")
        said = "\n".join(filter(None, (_complaint(step, folder) for step in steps)))
        if not said:
            return command, refused
        blamed = {unit: text for unit, text in _by_unit(said).items() if unit in left} or dict.fromkeys(left, said)
        refused |= {unit: BuildError(text.strip()) for unit, text in blamed.items()}
    return None, refused


def _complaint(step, folder):
    how = {"stdin": subprocess.DEVNULL, "capture_output": True, "text": True, "errors": "replace"}
    try:
        done = subprocess.run(step, cwd=folder, timeout=BUILD_SECONDS, **how)
    except subprocess.TimeoutExpired as error:
        return str(error)
    return done.stderr.strip() or f"{step} exits with {done.returncode}" if done.returncode else ""


def _by_unit(said):
    """A compiler's lines, by the unit that it named last. rustc names one on the line after the error."""
    texts, unit = {}, None
    for part in re.split(r"\n(?! *--> )", said):
        if found := UNIT.search(part):
            unit = int(found[1])
        texts[unit] = f"{texts.get(unit, '')}{part}\n"
    return texts


def _outcomes(command, jobs, folder, patience):
    """The program is started again after an input that ends it or hangs it."""
    outcomes, hangs = {unit: [] for unit in jobs}, Counter()
    while asked := [(unit, row) for unit, (_, rows) in jobs.items() for row in rows[len(outcomes[unit]) :]]:
        lines = (" ".join(map(str, (unit, *_checked(jobs[unit][0], row)))) for unit, row in asked)
        (folder / "inputs").write_text("\n".join(lines) + "\n")
        answers, hung = _answers(command, folder, patience)
        for (unit, _), answer in zip(asked, answers, strict=False):
            outcomes[unit].append(_outcome(jobs[unit][0], answer))
        if len(answers) < len(asked):
            unit = asked[len(answers)][0]
            function, rows = jobs[unit]
            outcomes[unit].append("hang" if hung else "undefined" if function.language == "c" else "trap")
            hangs[unit] += hung
            if hangs[unit] == HANGS:
                outcomes[unit] += ["skipped"] * (len(rows) - len(outcomes[unit]))
    return outcomes


def _checked(function, row):
    if len(row) != len(function.parameters):
        raise ValueError(f"{function.name} has {len(function.parameters)} parameters, and was given {row}")
    return map(int, row)


def _answers(command, folder, patience):
    """The whole lines after `ready`, and whether the program had to be ended."""
    given, taken = folder / "inputs", folder / "answers"
    with given.open() as source, taken.open("w") as sink:
        process = subprocess.Popen(command, cwd=folder, stdin=source, stdout=sink, stderr=subprocess.DEVNULL)
    size, since, hung = 0, time.monotonic(), False
    try:
        while not hung and process.poll() is None:
            time.sleep(0.01)
            now = time.monotonic()
            if (grown := taken.stat().st_size) > size:
                size, since = grown, now
            hung = now - since > (patience if size else START_SECONDS)
    finally:
        process.kill()
        process.wait()
    lines = taken.read_text().split("\n")[:-1]
    if lines[:1] != ["ready"]:
        raise RuntimeError(f"{command} did not start: status {process.returncode}, output {lines[:3]}")
    return lines[1:], hung


def _outcome(function, answer):
    if answer in ("trap", "undefined", "other"):
        return answer
    if answer in ("false", "true"):
        return int(answer == "true")
    number = int(answer, 0)
    if number < 0 and function.language == "java" and _JAVA_BITS.get(function.result.type) == function.result.range:
        return number + bounds(function.result.range)[1] + 1
    return number


# A plan is the files to write, the commands that build them, and the command that runs the program.

_C_MAIN = r"""
#include <dlfcn.h>
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef unsigned __int128 wide;
static sigjmp_buf back;

static void caught(int number) { siglongjmp(back, number); }

static wide parsed(const char *word) {
    wide number = 0;
    for (const char *digit = word + (*word == '-'); *digit; digit++) number = number * 10 + (*digit - '0');
    return *word == '-' ? -number : number;
}

int main(void) {
    static char line[4096], path[64];
    static int (*entry)(const wide *, wide *), loaded = -1;
    struct sigaction action = {.sa_handler = caught, .sa_flags = SA_NODEFER};
    int signals[] = {SIGABRT, SIGILL, SIGTRAP, SIGFPE, SIGSEGV, SIGBUS};
    for (int i = 0; i < 6; i++) sigaction(signals[i], &action, NULL);
    setvbuf(stdout, NULL, _IOLBF, 0);
    puts("ready");
    while (fgets(line, sizeof line, stdin)) {
        wide arguments[64], result;
        int unit = atoi(strtok(line, " \n")), count = 0;
        for (char *word; (word = strtok(NULL, " \n"));) arguments[count++] = parsed(word);
        if (unit != loaded) {
            snprintf(path, sizeof path, "./unit%d.so", loaded = unit);
            entry = dlsym(dlopen(path, RTLD_NOW), "porting_entry");
        }
        switch (sigsetjmp(back, 0)) {
        case 0: {
            int negative = entry(arguments, &result);
            if (negative) result = -result;
            printf("%s0x%llx%016llx\n", negative ? "-" : "", (long long)(result >> 64), (long long)result);
            break;
        }
        case SIGABRT: puts("trap"); break;
        default: puts("undefined");
        }
    }
}
"""
_C_ENTRY = """
__attribute__((visibility("default")))
int porting_entry(const unsigned __int128 *porting_in, unsigned __int128 *porting_out) {{
    __auto_type porting_result = {call};
    *porting_out = porting_result;
    return porting_result < 0;
}}
"""
# UBSan's runtime reports each place only once, so its checks raise a signal instead.
_C_FLAGS = (
    *("-fsanitize=undefined", "-fsanitize-trap=undefined", "-D__builtin_trap=__builtin_abort"),
    *("-Wno-everything", "-Werror=implicit-function-declaration", "-shared", "-fPIC", "-fvisibility=hidden"),
    *(("-Wl,-z,defs",) if sys.platform == "linux" else ()),
)


def _call(function, argument):
    """The call of a function, with each argument spelled by `argument(place, parameter)`."""
    return f"{function.name}({', '.join(itertools.starmap(argument, enumerate(function.parameters)))})"


def _c(units):
    files, steps = {"main.c": _C_MAIN}, [["clang", "main.c", "-o", "main", "-ldl"]]
    for unit, function in units.items():
        call = _call(function, lambda place, each: f"({each.type})porting_in[{place}]")
        files[f"unit{unit}.c"] = function.code + _C_ENTRY.format(call=call)
        steps.append(["clang", *_C_FLAGS, f"unit{unit}.c", "-o", f"unit{unit}.so"])
    return files, steps, ["./main"]


_JAVA_MAIN = """
import java.io.*;
import java.math.BigInteger;

class Main {
    static Object call(int unit, BigInteger[] arguments) throws Throwable {
        switch (unit) {
            CASES
        }
        return null;
    }

    public static void main(String[] unused) throws IOException {
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in));
        OutputStream out = new FileOutputStream(FileDescriptor.out);
        out.write("ready\\n".getBytes());
        for (String line; (line = in.readLine()) != null;) {
            String[] words = line.split(" ");
            BigInteger[] arguments = new BigInteger[words.length - 1];
            for (int i = 1; i < words.length; i++) arguments[i - 1] = new BigInteger(words[i]);
            Object result;
            try {
                result = call(Integer.parseInt(words[0]), arguments);
            } catch (Throwable thrown) {
                result = "trap";
            }
            if (result instanceof Character) result = (int) (Character) result;
            out.write(String.valueOf(result).concat("\\n").getBytes());
        }
    }
}
"""
_JAVA_UNIT = """{imports}final class unit{unit} {{ {code}
    static Object portingEntry(java.math.BigInteger[] portingIn) throws Throwable {{
        {result} result = {call};
        return result;
    }}
}}
"""
_JAVA_BITS = {"byte": "u8", "short": "u16", "int": "u32", "long": "u64"}
_JAVA_IMPORT = re.compile(r"^import [^;]*;", re.MULTILINE)


def _java(units):
    def argument(place, each):
        given = f"portingIn[{place}]"
        if each.type.endswith("BigInteger"):
            return given
        return f"{given}.signum() != 0" if each.type == "boolean" else f"({each.type}) {given}.longValue()"

    cases = "\n".join(f"case {unit}: return unit{unit}.portingEntry(arguments);" for unit in units)
    files = {"Main.java": _JAVA_MAIN.replace("CASES", cases)}
    for unit, function in units.items():
        files[f"unit{unit}.java"] = _JAVA_UNIT.format(
            imports="".join(_JAVA_IMPORT.findall(function.code)),
            unit=unit,
            code=_JAVA_IMPORT.sub("", function.code),
            result=function.result.type,
            call=_call(function, argument),
        )
    quick = ("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC")
    build = ["javac", *(f"-J{flag}" for flag in quick), "-nowarn", "-encoding", "UTF-8", "-Xmaxerrs", "10000", *files]
    return files, [build], ["java", *quick, "-cp", ".", "Main"]


_GO_MAIN = """package main

import (
    "bufio"
    "fmt"
    "math/big"
    "os"
    "strings"
    IMPORTS
)

var entries = map[string]func([]*big.Int) interface{}{ENTRIES}

func answer(words []string) (result interface{}) {
    arguments := make([]*big.Int, len(words)-1)
    for i := range arguments {
        arguments[i], _ = new(big.Int).SetString(words[i+1], 10)
    }
    result = "trap"
    defer func() { recover() }()
    return entries[words[0]](arguments)
}

func main() {
    fmt.Println("ready")
    for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
        fmt.Println(answer(strings.Fields(lines.Text())))
    }
}
"""
_GO_ENTRY = """package unit

import "math/big"

func PortingEntry(portingIn []*big.Int) interface{{}} {{
    var result {result} = {call}
    return result
}}
"""


def _go(units):
    def argument(place, each):
        given = f"portingIn[{place}]"
        if each.type == "*big.Int":
            return given
        if each.type == "bool":
            return f"{given}.Sign() != 0"
        return f"{each.type}({given}.{'Uint64' if each.range[0] == 'u' else 'Int64'}())"

    main = _GO_MAIN.replace("IMPORTS", "\n".join(f'unit{unit} "porting/unit{unit}"' for unit in units))
    main = main.replace("ENTRIES", ", ".join(f'"{unit}": unit{unit}.PortingEntry' for unit in units))
    files = {"go.mod": "module porting\n\ngo 1.19\n", "main.go": main}
    for unit, function in units.items():
        files[f"unit{unit}/code.go"] = f"package unit; {function.code}\n"
        files[f"unit{unit}/entry.go"] = _GO_ENTRY.format(result=function.result.type, call=_call(function, argument))
    return files, [["go", "build", "-buildvcs=false", "-o", "main", "."]], ["./main"]


_RUST_MAIN = """
MODULES

fn call(words: &[&str]) -> String {
    match words[0] {
        ARMS
        _ => unreachable!(),
    }
}

fn main() {
    std::panic::set_hook(Box::new(|_| ()));
    println!("ready");
    for line in std::io::stdin().lines() {
        let line = line.unwrap();
        let words: Vec<&str> = line.split(' ').collect();
        println!("{}", std::panic::catch_unwind(|| call(&words)).unwrap_or_else(|_| "trap".into()));
    }
}
"""
_RUST_ENTRY = """
pub fn porting_entry(porting_in: &[&str]) -> String {{
    let porting_result: {result} = {call};
    porting_result.to_string()
}}
"""


def _rust(units):
    def argument(place, each):
        given = f"porting_in[{place}]"
        if each.type == "bool":
            return f'{given} != "0"'
        return f"{given}.parse::<{'u128' if each.range[0] == 'u' else 'i128'}>().unwrap() as {each.type}"

    main = _RUST_MAIN.replace("MODULES", "\n".join(f"mod unit{unit};" for unit in units))
    arms = "\n".join(f'"{unit}" => unit{unit}::porting_entry(&words[1..]),' for unit in units)
    files = {"main.rs": main.replace("ARMS", arms)}
    for unit, function in units.items():
        entry = _RUST_ENTRY.format(result=function.result.type, call=_call(function, argument))
        files[f"unit{unit}.rs"] = function.code + entry
    return files, [["rustc", "--edition=2021", "-Awarnings", "main.rs", "-o", "main"]], ["./main"]


_PYTHON_MAIN = """
import sys

entries, refused = {}, False
for unit, name, call in UNITS:
    try:
        with open(f"unit{unit}.py", encoding="utf-8") as file:
            exec(compile(file.read(), file.name, "exec"), names := {"__name__": f"unit{unit}"})
        eval(name, names)
        entries[unit] = eval(f"lambda *porting_in: {call}", names)
    except Exception as error:
        print(f"unit{unit}.py: {type(error).__name__}: {error}", file=sys.stderr)
        refused = True
if refused:
    sys.exit(1)
print("ready", flush=True)
for line in sys.stdin:
    unit, *arguments = map(int, line.split())
    try:
        result = entries[unit](*arguments)
        answer = hex(result) if isinstance(result, int) else "other"
    except Exception:
        answer = "trap"
    print(answer, flush=True)
"""


def _python(units):
    def argument(place, each):
        return f"porting_in[{place}]" + " != 0" * (each.range == "bool" and each.type != "int")

    calls = [(unit, function.name, _call(function, argument)) for unit, function in units.items()]
    files = {f"unit{unit}.py": function.code for unit, function in units.items()}
    command = [sys.executable, "-I", "-S", "main.py"]
    return files | {"main.py": _PYTHON_MAIN.replace("UNITS", repr(calls))}, [command], command


_JAVASCRIPT_MAIN = r"""
const fs = require("fs"), entries = {};
for (const unit of UNITS) {
    try {
        entries[unit] = new Function(fs.readFileSync(`unit${unit}.js`, "utf8"))();
    } catch (error) {
        console.error(`unit${unit}.js: ${error}`);
        process.exitCode = 1;
    }
}

function answer([unit, ...words]) {
    try {
        const result = entries[unit](words);
        return Number.isSafeInteger(result) || ["bigint", "boolean"].includes(typeof result) ? result : "other";
    } catch {
        return "trap";
    }
}

fs.writeSync(1, "ready\n");
for (const line of fs.readFileSync(0, "utf8").split("\n")) {
    if (line) fs.writeSync(1, `${answer(line.split(" "))}\n`);
}
"""


def _javascript(units):
    def argument(place, each):
        kind, given = each.type.lower() or ("boolean" if each.range == "bool" else "number"), f"portingIn[{place}]"
        return {"bigint": f"BigInt({given})", "number": f"Number({given})", "boolean": f'{given} !== "0"'}[kind]

    files = {"main.cjs": _JAVASCRIPT_MAIN.replace("UNITS", str(list(units)))}
    for unit, function in units.items():
        call = _call(function, argument)
        files[f"unit{unit}.js"] = f"{function.code}\n;{function.name};\nreturn portingIn => {call};\n"
    return files, [["node", "main.cjs"]], ["node", "main.cjs"]


_PLANS = {"c": _c, "java": _java, "go": _go, "rust": _rust, "python": _python, "javascript": _javascript}
