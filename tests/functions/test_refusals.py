"""What cannot be read is refused with its file, its line and its construct, and what may not end is not proved."""

import codecs
import re

import pytest

from oracle.equivalence import decide
from oracle.errors import OracleError
from tests.porting import SUFFIXES
from tests.support import intoracle

# In each source, `@@` marks the lines that may be blamed. Then come words of which the message must have one.
REFUSED = {
    "c": {
        "pointer parameter": ("int f(\n@@int *a) { return *a; }", "pointer"),
        "pointer variable": ("int f(int a) {\n@@int *p = &a;\nreturn a; }", "pointer"),
        "array parameter": ("int f(\n@@int a[2]) { return a[0]; }", "pointer"),
        "function pointer": ("int f(\n@@int (*a)(int)) { return a(1); }", "pointer|parameter"),
        "float variable": ("int f(int a) {\n@@double x = a;\nreturn x; }", "double|float"),
        "float literal": ("int f(int a) {\n@@return a * 0.5; }", "float"),
        "float cast": ("int f(int a) {\n@@return (float)a; }", "float"),
        "hexadecimal float": ("int f(int a) {\n@@return a * 0x1p-1; }", "float|0x1p"),
        "string": ('int f(int a) {\n@@return "abc"[a]; }', "string|array"),
        "output": ('int f(int a) {\n@@printf("%d", a);\nreturn a; }', "printf|string"),
        "input": ("int f(int a) {\n@@return a + getchar(); }", "getchar"),
        "output after the return": ("int f(int a) {\nreturn a;\n@@putchar(a); }", "putchar"),
        "output in a helper": ("void g(int a) {\n@@putchar(a); }\nint f(int a) { g(a); return a; }", "putchar"),
        "recursion": ("@@int f(int a) {\n@@return a ? f(a - 1) : 0; }", "recursion"),
        "mutual recursion": (
            "int f(int);\n@@int g(int a) { return f(a); }\n@@int f(int a) { return g(a); }",
            "recursion",
        ),
        "goto": ("int f(int a) {\n@@goto end;\nend: return a; }", "goto"),
        "assembly": ('int f(int a) {\n@@__asm__("nop");\nreturn a; }', "assembly"),
        "structure": ("@@struct { int x; } s;\nint f(int a) {\n@@return s.x; }", "structure|s is no integer"),
        "global that it changes": ("int n = 1;\nint f(int a) {\n@@n += a;\nreturn a; }", "n may be changed"),
        "global changed elsewhere": ("int n = 1;\n@@void g(void) { n++; }\nint f(int a) { return n; }", "changed"),
        "global in parentheses": ("int n = 1;\n@@void g(void) { (n)++; }\nint f(int a) { return n; }", "changed"),
        "global by its address": ("int n = 1;\n@@int *p = &n;\nint f(int a) { return n; }", "changed"),
        "global without a value": ("@@extern int n;\nint f(int a) { return n; }", "constant"),
        "volatile": ("@@volatile const int n = 1;\nint f(int a) { return n; }", "constant|change"),
        "static local": ("int f(int a) {\n@@static int n = 0;\nreturn n += a; }", "between calls"),
        "table changed": ("int T[] = {1};\n@@void g(void) { T[0] = 2; }\nint f(int a) { return T[0]; }", "changed"),
        "table passed": ("int T[] = {1};\n@@void g(void) { fill(T); }\nint f(int a) { return T[0]; }", "changed"),
        "table by pointer": ("int T[] = {1};\n@@void g(void) { *T = 2; }\nint f(int a) { return T[0]; }", "changed"),
        "table by element": (
            "int T[] = {1};\n@@void g(void) { fill(&T[0]); }\nint f(int a) { return T[0]; }",
            "changed",
        ),
        "table by alias": ("int T[] = {1};\n@@int *p = T;\nint f(int a) { return T[0]; }", "changed"),
        "local array": ("int f(int a) {\n@@int t[2];\nt[0] = a; return t[0]; }", "array"),
        "unsequenced": ("int f(int a) {\n@@return a++ + a; }", "undefined"),
        "unsequenced store": ("int f(int a) {\n@@a = a++;\nreturn a; }", "undefined"),
        "unknown type": ("@@handle f(int a) { return a; }", "handle"),
        "no result": ("@@void f(int a) { }", "no integer"),
        "syntax": ("int f(int a) {\n@@return a + * ; }", "parser"),
        "line after a macro": (
            "#define M(x) \\\n  (x + \\\n  1)\n/*\n*/\nint f(int a) {\n@@return M(a) * 0.5; }",
            "float",
        ),
        "error directive": ("@@#error not for this machine\nint f(int a) { return a; }", "error"),
    },
    "java": {
        "float": ("class A { static int f(int a) {\n@@return (int) (a * 0.5); } }", "float"),
        "float function": ("class A { static int f(int a) {\n@@return (int) Math.sqrt(a); } }", "sqrt|float"),
        "string": ('class A { static int f(int a) {\n@@return "abc".length(); } }', "string"),
        "output": ("class A { static int f(int a) {\n@@System.out.println(a);\nreturn a; } }", "System|println"),
        "array parameter": ("class A { static int f(\n@@int[] a) { return a[0]; } }", "array"),
        "object": ("class A { static int f(int a) {\n@@return new Object().hashCode(); } }", "object"),
        "recursion": ("class A {\n@@static int f(int a) { return a > 0 ? f(a - 1) : 0; } }", "recursion"),
        "label": (
            "class A { static int f(int a) {\n@@out: for (;;) { for (;;) {\n@@break out; } }\nreturn a; } }",
            "label",
        ),
        "field changed": (
            "class A { static int n = 1;\n@@void g() { A.n++; }\nstatic int f(int a) { return n; } }",
            "changed",
        ),
        "instance field": ("class A {\n@@final int n;\nA(int a) { n = a; }\nint f(int a) { return n; } }", "constant"),
        "table changed": (
            "class A { static final int[] T = {1};\n@@static { T[0] = 2; }\nstatic int f(int a) { return T[0]; } }",
            "changed",
        ),
        "table changed by its class": (
            "class A { static final int[] T = {1};\n@@static { A.T[0] = 2; }\nstatic int f(int a) { return T[0]; } }",
            "changed",
        ),
        "handler": (
            "class A { static int f(int a) { try { return 1 / a; }\n@@catch (Exception e) { return 0; } } }",
            "handler",
        ),
        "syntax": ("class A { static int f(int a) {\n@@return a + ; } }", "parser"),
    },
    "go": {
        "pointer": ("func f(\n@@a *int32) int32 { return *a }", "pointer"),
        "slice": ("func f(\n@@a []int32) int32 { return a[0] }", "array|slice"),
        "float": ("func f(a int32) int32 {\n@@return int32(float64(a)) }", "float"),
        "string": ('func f(a int32) int32 {\n@@s := "abc"\nreturn a }', "string"),
        "output": ("func f(a int32) int32 {\n@@println(a)\nreturn a }", "println"),
        "recursion": ("@@func f(a int32) int32 { return f(a) }", "recursion"),
        "goto": ("func f(a int32) int32 {\n@@goto end\nend:\nreturn a }", "goto"),
        "label": ("func f(a int32) int32 {\n@@out:\nfor { for {\n@@break out } }\nreturn a }", "label"),
        "defer": ("func g() {}\nfunc f(a int32) int32 {\n@@defer g()\nreturn a }", "defer"),
        "goroutine": ("func g() {}\nfunc f(a int32) int32 {\n@@go g()\nreturn a }", "go statement"),
        "two results": ("@@func f(a int32) (int32, int32) {\n@@return a, a }", "results|type"),
        "global changed": ("var n int32 = 1\n@@func g() { n++ }\nfunc f(a int32) int32 { return n }", "changed"),
        "table changed": (
            "var t = []int32{1}\n@@func g() { t[0] = 2 }\nfunc f(a int32) int32 { return t[0] }",
            "changed",
        ),
        "table by element": ("var t = [1]int32{1}\n@@var p = &t[0]\nfunc f(a int32) int32 { return t[0] }", "changed"),
        "syntax": ("func f(a int32) int32 {\n@@return a + ) }", "parser"),
    },
    "rust": {
        "reference": ("fn f(\n@@a: &i32) -> i32 { *a }", "pointer"),
        "float": ("fn f(a: i32) -> i32 {\n@@(a as f64) as i32 }", "f64|float"),
        "string": ('fn f(a: i32) -> i32 {\n@@let s = "abc";\na }', "string"),
        "output": ('fn f(a: i32) -> i32 {\n@@println!("{}", a);\na }', "macro"),
        "closure": ("fn f(a: i32) -> i32 {\n@@let g = |x: i32| x;\ng(a) }", "closure"),
        "let else": ("fn f(n: u8) -> u8 {\n@@let Some(x) = n.checked_add(200) else { return 1 };\nx }", "let decl"),
        "recursion": ("@@fn f(a: i32) -> i32 { f(a) }", "recursion"),
        "label": ("fn f(a: i32) -> i32 {\n@@'out: loop { loop {\n@@break 'out; } }\na }", "label|'out"),
        "labelled block": ("fn f(a: i32) -> i32 {\n@@'out: { if a > 0 {\n@@break 'out; } }\na }", "label|'out"),
        "mutable static": ("@@static mut N: i32 = 1;\nfn f(a: i32) -> i32 { unsafe { N } }", "constant"),
        "mutable table": ("@@static mut T: [i32; 1] = [1];\nfn f(a: i32) -> i32 { unsafe { T[0] } }", "table"),
        "option": ("@@fn f(a: i32) -> Option<i32> { a.checked_add(1) }", "Option"),
        "generic": ("@@fn f<T>(a: T) -> T { a }", "type T"),
        "async": ("@@async fn f(a: i32) -> i32 { a }", "async"),
        "syntax": ("fn f(a: i32) -> i32 {\n@@a + ) }", "parser"),
    },
    "python": {
        "float": ("def f(a):\n@@    return a * 0.5", "float"),
        "true division": ("def f(a):\n@@    return int(a / 2)", "float"),
        "float parameter": ("@@def f(a: float):\n    return a", "no integer"),
        "string": ("def f(a):\n@@    return len('abc')", "string|table"),
        "output": ("def f(a):\n@@    print(a)\n    return a", "print"),
        "recursion": ("@@def f(a):\n@@    return f(a - 1) if a else 0", "recursion"),
        "for-else": (
            "def f(a):\n@@    for i in range(3):\n        pass\n@@    else:\n        a = 1\n    return a",
            "else",
        ),
        "decorator": ("@@@traced\ndef f(a):\n    return a", "traced"),
        "generator": ("def f(a):\n@@    yield a", "yield"),
        "async": ("@@async def f(a):\n    return a", "async"),
        "comprehension": ("def f(a):\n@@    return sum(a for _ in range(3))", "sum|generator"),
        "with": ("def f(a):\n@@    with a:\n        return a", "with"),
        "star": ("@@def f(*a):\n    return 1", "parameter"),
        "two results": ("def f(a):\n@@    return a, a", "several results"),
        "global changed": ("N = 1\ndef g():\n@@    global N\n@@    N = 2\ndef f(a):\n    return N", "changed"),
        "global assigned twice": ("N = 1\nN = 2\ndef f(a):\n@@    return N", "several places"),
        "global that an import may replace": ("pi = 3\n@@from math import *\ndef f(a):\n@@    return pi", "pi|import"),
        "table changed": ("T = [1]\n@@T[0] = 2\ndef f(a):\n    return T[0]", "changed"),
        "table extended": ("T = [1]\n@@T.append(2)\ndef f(a):\n    return T[-1]", "changed"),
        "table of a class changed": (
            "class A:\n    T = [1]\n@@A.T[0] = 2\ndef f(a):\n    return A.T[0]",
            "changed",
        ),
        "attribute": ("class A:\n@@    def f(self, a):\n@@        return self.n", r"self|\.n"),
        "syntax": ("def f(a):\n@@    return a + )", "parser"),
    },
    "javascript": {
        "float": ("function f(a) {\n@@return a * 0.5; }", "float"),
        "string": ("function f(a) {\n@@return a + '1'; }", "string"),
        "output": ("function f(a) {\n@@console.log(a);\nreturn a; }", "console"),
        "random": ("function f(a) {\n@@return a + Math.random(); }", "random"),
        "recursion": ("@@function f(a) { return a ? f(a - 1) : 0; }", "recursion"),
        "label": ("function f(a) {\n@@out: for (;;) { for (;;) {\n@@break out; } }\nreturn a; }", "label"),
        "async": ("@@async function f(a) { return a; }", "async"),
        "async arrow": ("@@const f = async a => a;", "async"),
        "generator": ("@@function* f(a) { return a; }", "generator"),
        "rest": ("@@function f(...a) { return 1; }", "parameter|pattern"),
        "implicit global": ("function f(a) {\n@@n = a;\nreturn n; }", r"\bn\b"),
        "global changed": ("let n = 1;\n@@function g() { n++; }\nfunction f(a) { return n; }", "changed"),
        "table changed": ("const T = [1];\n@@T[0] = 2;\nfunction f(a) { return T[0]; }", "changed"),
        "table filled": ("const T = [1];\n@@T.fill(2);\nfunction f(a) { return T[0]; }", "changed"),
        "table of floats": ("@@const T = new Float32Array([1]);\nfunction f(a) { return T[0]; }", "table"),
        "syntax": ("function f(a) {\n@@return a + ; }", "parser"),
    },
}


def written(folder, language, source):
    path = folder / f"source{SUFFIXES[language]}"
    path.write_bytes(source if isinstance(source, bytes) else source.encode())
    return path


def refusal(language, text):
    with pytest.raises(OracleError) as caught:
        decide((language, "python"), (text, "0"))
    return str(caught.value)


@pytest.mark.parametrize(("language", "name"), [(language, name) for language in REFUSED for name in REFUSED[language]])
def test_a_construct_is_refused_with_its_place(tmp_path, language, name):
    source, words = REFUSED[language][name]
    source = f"{'package p' * (language == 'go')}\n{source}\n"
    lines = [at for at, line in enumerate(source.split("\n"), 1) if line.startswith("@@")]
    path = written(tmp_path, language, re.sub("(?m)^@@", "", source))
    message = refusal(language, f"{path}:f").partition("\n")[0]
    place = re.search(rf"{re.escape(str(path))}:(\d+): (.*)", message)
    assert place and int(place[1]) in lines and re.search(words, place[2]), message


def test_a_refusal_on_the_screen_points_at_the_construct(tmp_path):
    written(tmp_path, "c", "int f(int a) {\n    return a + 0.5;\n}\n")
    done = intoracle("equiv", "c", "source.c:f", "python", "a", cwd=tmp_path)
    said, shown, caret = done.errors.splitlines()
    assert (done.status, done.output) == (2, "") and "source.c:2: cannot read" in said
    assert shown[caret.index("^") :].startswith("0.5")


def test_pasted_text_is_refused_with_its_line():
    assert re.search(r"line 3: .*float", refusal("python", "def f(a):\n    b = a\n    return b * 0.5"))


def test_a_header_is_blamed_for_its_own_lines(tmp_path):
    (tmp_path / "half.h").write_text("\n\nstatic int half(int a) { return a * 0.5; }\n")
    path = written(tmp_path, "c", '#include "half.h"\nint f(int a) { return half(a); }\n')
    assert "half.h:3: " in refusal("c", f"{path}:f")


def test_what_the_function_does_not_need_is_no_obstacle(tmp_path):
    path = written(tmp_path, "c", 'double g(char *s) { puts("x"); return 0.5; }\nint f(int a) { return a; }\n')
    assert decide(("c", "python"), (f"{path}:f", "a"))


TWO = "class A { static int mix(int a) { return a; }\nstatic long mix(long a) { return -a; }\nint g() { return 1; } }"


def test_a_missing_function_gets_a_suggestion(tmp_path):
    assert re.search(r"no function 'mixx'.*mix\b", refusal("java", f"{written(tmp_path, 'java', TWO)}:mixx"))


def test_an_ambiguous_function_lists_names_that_work(tmp_path):
    path = written(tmp_path, "java", TWO)
    message = refusal("java", f"{path}:mix")
    assert f"A.mix(int) at {path}:1" in message and f"A.mix(long) at {path}:2" in message
    assert decide(("java", "java"), (f"{path}:A.mix(long)", "-a"))


def test_a_file_without_a_name_must_have_one_main_function(tmp_path):
    assert "mix and g" in refusal("java", str(written(tmp_path, "java", TWO)))
    assert "no function" in refusal("c", str(written(tmp_path, "c", "")))


def test_a_file_that_cannot_be_read(tmp_path):
    assert "absent.c" in refusal("c", f"{tmp_path}/absent.c:f")
    (tmp_path / "folder.c").mkdir()
    assert "folder.c" in refusal("c", f"{tmp_path}/folder.c:f")
    assert "source.c" in refusal("c", f"{written(tmp_path, 'c', bytes(range(256)))}:f")


ENDLESS = {
    "at one input": ("c", "int f(int a) { while (a == 123456789) {} return 0; }"),
    "by wrapping": ("go", "func f(a uint8) int32 { for i := uint8(0); i <= a; i++ {}; return 0 }"),
    "by the sign bit": ("java", "static int f(byte a) { if (a < -125) while (a != 0) a >>= 1; return 0; }"),
    "by continue": ("python", "def f(a):\n    while a == 987654:\n        continue\n    return 0"),
    "in a helper": ("rust", "fn g(a: i32) { if a == 987654 { loop {} } }\nfn f(a: i32) -> i32 { g(a); 0 }"),
    "too long": ("javascript", "function f(a) { let i = 0; while (a === 98765 && i < 60000) i++; return i >> 16; }"),
}


@pytest.mark.parametrize("name", ENDLESS)
def test_a_loop_that_is_not_shown_to_end_is_never_proved(name):
    language, text = ENDLESS[name]
    result = decide((language, "python"), (text, "0"), timeout=1, where_defined=True)
    assert result.verdict == "sampled" and re.search("loop|solver", result.reason)


def test_a_loop_that_never_ends_leaves_nothing_to_compare():
    with pytest.raises(OracleError, match="loop"):
        decide(("c", "python"), ("int f(_Bool a) { for (;;) {} return 0; }", "0"), timeout=1)


def test_an_assumption_can_end_a_loop():
    language, text = ENDLESS["by the sign bit"]
    assert decide((language, "python"), (text, "0"), assumptions=["a >= 0"])


def test_a_difference_in_the_last_turn_is_found():
    text = "int f(unsigned a) { int n = 0; for (; a & 1; a >>= 1) n++; return n == 32; }"
    assert decide(("c", "python"), (text, "0")).witness == {"a": 2**32 - 1}


# Each adds 3. The line with `+ 3` is the fourth.
CLEAN = {
    "c": "// NOTE\n#define K \\\n 0\nint f(signed char a) { /* NOTE */ return a + K + 3;\n}\n",
    "java": "// NOTE\nclass A {\nstatic int f(byte a) {\n/* NOTE */ return a + 3; } }\n",
    "go": "package p // NOTE\n\nfunc f(a int8) int32 {\n/* NOTE */ return int32(a) + 3\n}\n",
    "rust": "// NOTE\n\nfn f(a: i8) -> i32 {\n/* NOTE */ a as i32 + 3\n}\n",
    "python": "# NOTE\ndef f(a):\n    'NOTE'; return a \\\n        + 3  # NOTE\n",
    "javascript": "// NOTE\n\nfunction f(a) {\n/* NOTE */ return a + 3\n}\n",
}
ENCODINGS = {
    "bom": lambda text: codecs.BOM_UTF8 + text.encode(),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "utf-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "utf-16-be": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "non-ascii": lambda text: text.replace("NOTE", "größer ≥ 漢字 \U0001f600").encode(),
    "form feed": lambda text: text.replace("NOTE", "page\fbreak").encode(),
    "no last newline": lambda text: text.rstrip().encode(),
}


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize("language", CLEAN)
def test_an_encoding_changes_neither_meanings_nor_lines(tmp_path, language, encoding):
    path = written(tmp_path, language, ENCODINGS[encoding](CLEAN[language]))
    assert decide((language, "python"), (f"{path}:f", "a + 3"), type="i8")
    written(tmp_path, language, ENCODINGS[encoding](CLEAN[language].replace("+ 3", "+ unknown")))
    assert re.search(rf"{path.name}:4: .*unknown", refusal(language, f"{path}:f"))
