#!/bin/sh
# Builds and runs the programs that suite.sh lists, and prints TAP. Written by `intoracle export`.
set -u -f

usage() {
  cat <<'END'
usage: sh run.sh [OPTION...] COMMAND [ARGUMENT...]
  --runner COMMAND   an emulator that runs the programs, such as 'qemu-arm -L /usr/arm-linux-gnueabihf'
  --xfail FILE       the expected failures: a name, a pattern with *, or a line of this TAP on each line
  --strict           count a program that is refused as a failure
  --only PATTERN     run the programs whose names contain this; it may be repeated
  --timeout SECONDS  the time after which a build or a run counts as a hang
exit status: 0 nothing wrong, 1 a wrong result, 2 nothing could be checked
END
}

say() { printf '%s\n' "$@"; }
die() { say "run.sh: $1" >&2; exit 2; }
bail() { say "Bail out! $1"; exit 2; }

# Shows its input as TAP comments, without control characters.
quote() { { LC_ALL=C tr -c '\n -~' '[ *]'; echo; } | sed -n -e '/[^ ]/!d' -e 's/^\(.\{200\}\).*/\1.../' -e 's/^/#   /p' | sed 12q; }

### The command line

# Sets `words` to its arguments, quoted for eval, and `anchored` to the same with files named in full.
split() {
  words='' anchored=''
  for word; do
    case $word in
      -[BIL]?*) option=${word%"${word#??}"} ;;
      --*=?*) option=${word%%=*}= ;;
      *) option='' ;;
    esac
    file=${word#"$option"} full=$word
    case $option:$file in
      *:/* | :) ;;
      *:*/* | -* | :. | :..) [ ! -e "$file" ] || full=$option$PWD/$file ;;
      *) [ -z "$words" ] || [ ! -f "$file" ] || full=$PWD/$file ;;
    esac
    words="$words '$(say "$word" | sed "s/'/'\\\\''/g")'"
    anchored="$anchored '$(say "$full" | sed "s/'/'\\\\''/g")'"
  done
}

# The same for a command, which may also be given as one word with spaces in it.
split_command() {
  if [ $# -eq 1 ] && [ ! -e "$1" ]; then
    (eval "set -- $1") 2>/dev/null || die "cannot split the command $1"
    eval "set -- $1"
  fi
  case ${1-} in
    '') die "the command is empty" ;;
    */*) [ -f "$1" ] || die "$1: no such file"; [ -x "$1" ] || die "$1 is not executable" ;;
    *) command -v "$1" >/dev/null || die "$1 is not on PATH$([ ! -f "$1" ] || say "; write ./$1")" ;;
  esac
  split "$@"
}

# Sets `xfails` to the patterns in the file, without the marks of an editor or the rest of a line of TAP.
read_xfails() {
  [ -r "$1" ] && [ ! -d "$1" ] || die "$1: cannot read the list of expected failures"
  xfails="$xfails $(LC_ALL=C tr '\r' '\n' <"$1" | LC_ALL=C tr -cd '\n\t -~' | sed -e 's/#.*//' -e '/^ok [0-9]/d' \
    -e '/^TAP version/d' -e '/^1\.\.[0-9]/d' -e 's/^not ok [0-9]* - \([^ :]*\).*/\1/' -e 's/:.*//' -e 's,[^ ]*/,,g')"
}

### Running one command

# Kills a process and those that it started.
kill_tree() {
  for each in $(ps -A -o pid= -o ppid= 2>/dev/null | sed -n "s/^ *\([0-9]*\)  *$1\$/\1/p"); do kill_tree "$each"; done
  kill -s KILL "$1" 2>/dev/null
}

# Stands in for timeout(1). It kills the child unless the file $1 is emptied in time.
watch() {
  left=$seconds
  while [ "$left" -gt 0 ] && [ -s "$1" ]; do sleep 1; left=$((left - 1)); done
  [ ! -s "$1" ] || kill_tree "$child"
}

# step INPUT OUTPUT WORD...: runs the words for at most `seconds`, and sets `status`. What they say goes to the log.
step() {
  input=$1 output=$2
  shift 2
  called=$*
  [ -z "$has_timeout" ] || set -- timeout -k 1 "$seconds" "$@"
  (
    [ -z "$in_scratch" ] || cd "$dir" || exit
    ulimit -c 0 2>/dev/null
    ulimit -f "$most_blocks" 2>/dev/null
    eval "export TMPDIR=\"\$dir\" $environment"
    [ -z "$output" ] || exec >"$output"
    exec "$@" <"$input"
  ) >"$scratch/log" 2>&1 &
  child=$!
  if [ -z "$has_timeout" ]; then
    say running >"$scratch/step-$child"
    watch "$scratch/step-$child" >/dev/null 2>&1 &
  fi
  wait "$child" 2>/dev/null
  status=$?
  [ -n "$has_timeout" ] || : >"$scratch/step-$child"
  child=''
  return "$status"
}

clean_up() {
  if [ -n "$child" ] && [ -n "$has_timeout" ]; then kill "$child" 2>/dev/null; elif [ -n "$child" ]; then kill_tree "$child"; fi
  rm -rf "$scratch"
}

### Judging one program

# Sets `ending` to how the last step ended, and adds that to what it said.
record() {
  signal=''
  [ "$status" -le 128 ] || [ "$status" -gt 159 ] || signal=SIG$(kill -l "$status" 2>/dev/null)
  ending=${signal:-exit status $status}
  case $status in 124 | 137) ending="no end after $seconds seconds" signal=hang ;; esac
  LC_ALL=C tr -d '\r\000' <"$scratch/log" >"$scratch/said"
  say '' "exit status $status" "$signal" >>"$scratch/said"
}

said() { [ -n "$1" ] && LC_ALL=C grep -E -i -q -e "$1" "$scratch/said"; }

# Whether the system can start the file. A shell would take any other for a script.
is_program() {
  case $(od -A n -N 4 -t x1 "$1" | tr -d ' \n') in 7f454c46 | 2321* | 4d5a* | c[ef]faedfe | cafebabe) ;; *) false ;; esac
}

# Builds the program in `dir`, or else sets `verdict`.
built() {
  seconds=$build_seconds most_blocks=2000000 status=0
  if ! build; then
    record
    # A small compiler refuses with a failed assertion.
    case $signal in '' | SIGABRT) verdict=refused ;; hang) verdict=hang ;; *) verdict=crash ;; esac
    # An assembler's error is a refusal only of a program that is itself assembly.
    case $verdict$extension in
      *.[sS]) ;;
      refused*) ! said '(\.s|standard input[}]):[0-9:]+ error' || verdict='bad assembly' ;;
    esac
    ending="$ending while it was built"
    return 1
  fi
  [ -n "$product" ] || return 0
  verdict=refused ending="no program was built"
  [ -f "$dir/$product" ] && [ -s "$dir/$product" ] || return 1
  [ -z "$in_trial" ] || [ -z "$starts_product" ] || [ -n "$runner" ] || is_program "$dir/$product" || return 1
  [ -x "$dir/$product" ] || chmod u+x "$dir/$product"
}

# attempt FILE PATTERN: sets `verdict` to right, wrong, crash, hang, bad assembly or refused.
# A right program's output has the pattern.
attempt() {
  rm -rf "$dir"
  mkdir "$dir" && cp "$suite/$1$extension" "$dir/$source" || bail "cannot copy $suite/$1$extension"
  [ -z "$edit" ] || sed -e "$edit" "$suite/$1$extension" >"$dir/$source"
  [ -z "$helpers" ] || cp -R "$suite/$helpers/." "$dir" || bail "cannot copy $suite/$helpers"
  has_run=''
  built || return 0
  seconds=$run_seconds most_blocks=20000 has_run=yes
  launch
  record
  if [ "$signal" = hang ]; then verdict=hang
  elif [ -n "$interprets" ] && said "$refusal"; then verdict=refused
  elif said "$2" && { [ -z "$report" ] || said "$report"; }; then verdict=right
  elif [ -n "$signal" ]; then verdict=crash
  elif [ -z "$interprets" ] || [ ! -s "$scratch/log" ] || said "$complaint"; then verdict=wrong
  else verdict=refused
  fi
}

last_words() { say "$called" "$ending" | quote; quote <"$scratch/log"; }

# show_status FILE PATTERN: shows a program that ran, with the exit status that the pattern asks for, if it asks for one.
show_status() {
  wanted=$(say "$2" | sed -n 's/^^exit status (\([0-9]*\))\$$/\1/p')
  [ -n "$has_run" ] && [ -n "$wanted" ] || return 0
  say "$1$extension must end with exit status $wanted:" "$(tr '\n' ' ' <"$suite/$1$extension" | tr -s ' ')" | quote
}

### Finding out how the implementation is called

choose_way() {
  way_$1
  if [ -n "$in_scratch" ]; then command=$anchored_command; else command=$plain_command; fi
}

# Whether the last step's last line is one that the words to be shown do not have yet.
is_news() {
  line=$(quote <"$scratch/log" | sed -n '$p')
  [ -n "$line" ] && ! grep -F -x -q -e "$line" "$scratch/why"
}

# trial RIGHT WRONG PATTERN PATTERN: a way works if one program passes, and its twin with a false answer does not.
trial() {
  [ -z "$works" ] || return 0
  attempt "trials/$1" "$3"
  if [ "$verdict" = right ]; then
    attempt "trials/$2" "$4"
    case $verdict in wrong | crash) works=yes; return ;; esac
    ending="$ending, for a program that must report a wrong answer"
  fi
  # The words that are shown are those of the first way that built a program, or else of the first of all.
  if [ ! -s "$scratch/why" ] || { [ -n "$has_run" ] && [ -n "$product" ] && [ -z "$has_built" ]; }; then
    { last_words; [ "$verdict" = right ] || show_status "trials/$1" "$3"; } >"$scratch/why"
    [ -z "$has_run" ] || has_built=$product
  # The first way may only have met the command's usage.
  elif [ -z "$has_built" ] && [ "$others" -lt 2 ] && is_news; then
    { say "# Another way gave:"; last_words; } >>"$scratch/why"
    others=$((others + 1))
  fi
  [ "$verdict" != hang ] || hangs=$((hangs + 1))
  [ "$hangs" -lt 2 ] || { last_words; bail "nothing could be checked: the simplest program hangs"; }
  # Another way, which leaves more of the work to other tools, would hide that.
  [ -z "$has_run" ] || [ -z "$starts_product" ] || [ "$status" -ne 0 ] || is_mute=yes
}

find_way() {
  works='' has_built='' is_mute='' in_trial=yes others=0
  for edit in '' $edits; do
    way=0
    while [ -z "$works$is_mute" ] && [ "$way" -lt "$ways" ]; do
      way=$((way + 1))
      choose_way "$way"
      each_trial
    done
    [ -z "$works$is_mute" ] || break
  done
  if [ -z "$works" ]; then
    say "# No way of calling the command gave the results of the programs in the suite's trials/. The closest was:"
    cat "$scratch/why"
    [ -z "$has_built" ] || [ -n "$runner" ] || say "# If its programs are for another machine, give --runner."
    bail "nothing could be checked: the simplest program does not work"
  fi
  in_trial='' hangs=0
  [ -z "$about" ] || say "# $about"
  [ -z "$edit" ] || say "# it takes a program only after the edit $edit"
}

### Guards: other choices that the language allows

# probe right|wrong|control FILE PATTERN: a guard holds if its controls pass, and each probe that is built goes as it says.
probe() {
  [ -z "$is_void$is_against" ] || return 0
  attempt "guards/$2" "$3"
  case $1:$verdict in
    control:right) ;;
    control:*) is_void=yes ;;
    *:refused | *:'bad assembly') ;;
    right:right | wrong:wrong | wrong:crash) is_for=yes ;;
    *) is_against=yes ;;
  esac
}

# guard NAME ADVICE FUNCTION...: the first function of which a probe is built decides.
guard() {
  guard_name=$1 advice=$2
  shift 2
  # A parameter has one choice.
  case $held in *" ${guard_name%%=*}="*) return ;; esac
  for probes; do
    is_for='' is_against='' is_void=''
    "$probes"
    [ -z "$is_against" ] || return 0
    if [ -n "$is_for" ]; then
      held="$held $guard_name"
      say "# It answers as with $guard_name, so the programs that depend on that are skipped; $advice"
      return 0
    fi
  done
}

### The programs

is_wanted() {
  for pattern in ${only:-*}; do
    case $1 in *$pattern*) return 0 ;; esac
  done
  return 1
}

is_xfail() {
  found=1
  for pattern in $xfails; do
    case $1 in $pattern | ${pattern%"$extension"}) found=0 used="$used $pattern " ;; esac
  done
  return "$found"
}

count() {
  is_xfail "$1"
  ! is_wanted "$1" || planned=$((planned + 1))
}

# In a program of several cases, the status tells which is the first wrong one.
show_case() {
  if [ "$2" -eq 1 ] && [ -n "$case_line" ] && ! grep -E -q -e "$case_line" "$suite/tests/$1$extension"; then
    show_status "tests/$1" "$3"
    return
  fi
  [ -n "$case_line" ] && [ -n "$has_run" ] && [ "$status" -ge 10 ] && [ "$status" -lt $((10 + $2)) ] || return 0
  line=$(grep -E -n -e "$case_line" "$suite/tests/$1$extension" | sed -n "$((status - 9))p")
  function=$(say "$line" | sed -n 's/.*[ (]\(f[0-9][0-9]*\)(.*/\1/p')
  {
    say "this case is wrong, in tests/$1$extension:$line"
    [ -z "$function" ] || grep -E -e "^[a-z].* $function\\(.*}\$" "$suite/tests/$1$extension"
  } | quote
}

# The first line of a refusal that names an error, or else its last.
reason() {
  line=$(LC_ALL=C grep -E -i -e "${refusal:-error}|error|exception" "$scratch/log" 2>/dev/null | grep -v '^ *raise ' | quote | sed 1q)
  [ -n "$line" ] || line=$(sed '/[^ ]/!d' "$scratch/log" | sed -n '$p' | quote)
  line=${line#'#   '}
  case $line in *"$dir"/*) line=${line%%"$dir"/*}${line#*"$dir"/} ;; esac
  say "${line:-$ending}"
}

# check NAME CASES PATTERN GUARDS RULE
check() {
  is_wanted "$1" || return 0
  number=$((number + 1))
  title="$number - $1${5:+: $5}"
  for name in $held; do
    case " $4 " in *" $name "*) guarded=$((guarded + 1)); say "ok $title # SKIP it differs with $name"; return ;; esac
  done
  attempt "tests/$1" "$3"
  if [ "$verdict" = right ]; then
    passed=$((passed + 1)) cases=$((cases + $2))
    if is_xfail "$1"; then fixed=$((fixed + 1)); say "ok $title # TODO it passes now"; else say "ok $title"; fi
  elif [ "$verdict" = refused ] && [ -z "$strict" ]; then
    refused=$((refused + 1))
    say "ok $title # SKIP refused: $(reason)"
  elif is_xfail "$1"; then
    xfailed=$((xfailed + 1))
    say "not ok $title # TODO an expected failure"
  else
    failed=$((failed + 1))
    say "not ok $title"
    say "$verdict: $ending" | quote
    [ "$verdict" != wrong ] || show_case "$1" "$2" "$3"
    quote <"$scratch/log"
    [ "$verdict" != hang ] || hangs=$((hangs + 1))
    [ "$hangs" -lt 5 ] || { say "Bail out! 5 programs hang; list them with --xfail, or raise --timeout"; exit 1; }
  fi
}

### Main

case $0 in */*) suite=${0%/*} ;; *) suite=. ;; esac
case $suite in /*) ;; *) suite=$PWD/$suite ;; esac
[ -r "$suite/suite.sh" ] || die "$suite/suite.sh is missing"
. "$suite/suite.sh"

xfails='' only='' strict=''
while [ $# -gt 0 ]; do
  case $1 in
    --runner | --xfail | --only | --timeout) [ $# -gt 1 ] || die "$1 needs a value"; option=$1 value=$2; shift ;;
    --runner=* | --xfail=* | --only=* | --timeout=*) option=${1%%=*} value=${1#*=} ;;
    --strict) option='' strict=yes ;;
    -h | --help) usage; exit 0 ;;
    --) shift; break ;;
    -*) usage >&2; die "$1 is not an option" ;;
    *) break ;;
  esac
  case $option in
    --runner) runner=$value ;;
    --xfail) read_xfails "$value" ;;
    --only) only="$only $value" ;;
    --timeout)
      case $value in '' | 0* | *[!0-9]*) die "--timeout takes a whole number of seconds, not $value" ;; esac
      build_seconds=$value run_seconds=$value ;;
  esac
  shift
done
[ $# -gt 0 ] || { usage >&2; die "name the command to test, as in: sh run.sh $example"; }
for word; do
  case $word in --runner | --runner=* | --xfail | --xfail=* | --only) die "$word must come before the command" ;; esac
done
split_command "$@"
plain_command=$words anchored_command=$anchored
[ -z "$runner" ] || { split_command "$runner"; runner=$anchored; }

planned=0 used=''
each_program count
[ "$planned" -gt 0 ] || die "no program's name contains$only"

has_timeout='' child='' tries=0
! timeout -k 1 60 true 2>/dev/null || has_timeout=yes
# Some compilers take any dot in a path for the start of its extension, so mktemp's names will not do.
case ${TMPDIR:=/tmp} in /*) ;; *) TMPDIR=$PWD/$TMPDIR ;; esac
until scratch=${TMPDIR%/}/suite-$$-$tries; mkdir -m 700 "$scratch" 2>/dev/null; do
  tries=$((tries + 1))
  [ "$tries" -lt 20 ] || die "cannot make a folder in $TMPDIR"
done
dir=$scratch/work cache=$scratch/cache
trap clean_up EXIT
trap 'exit 2' HUP PIPE TERM
trap 'exit 130' INT

say "TAP version 13"
number=0 passed=0 cases=0 failed=0 xfailed=0 fixed=0 refused=0 guarded=0 hangs=0 held=''
# Some implementations have options of these names.
for word; do
  case $word in --strict | --timeout | --timeout=*) say "# $word goes to your command; options of run.sh come before it" ;; esac
done
find_way
each_guard
say "1..$planned"
each_program check

for pattern in $xfails; do
  case $used in *" $pattern "*) ;; *) say "# The expected failure $pattern names no program." ;; esac
done
say "# $passed of $planned programs passed, with $cases cases; $failed failed"
[ "$xfailed" -eq 0 ] || say "# $xfailed failed as expected"
[ "$fixed" -eq 0 ] || say "# $fixed of the expected failures passed, and can leave the list"
[ "$refused" -eq 0 ] || say "# $refused were refused, and so not checked; --strict makes those failures"
[ "$guarded" -eq 0 ] || say "# $guarded were not checked, since they differ with$held"
[ "$failed" -eq 0 ] || exit 1
[ "$passed" -gt 0 ] || bail "nothing could be checked: no program passed"
