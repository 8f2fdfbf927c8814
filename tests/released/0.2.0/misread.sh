# A compiler or an interpreter that misreads its source: sh misread.sh SED-FILE COMMAND [ARGUMENT...]
edits=$1
shift
for file; do
  case $file in
    *.c | *.py | *.fs) test -e "$file.done" || { sed -E -i -f "$edits" "$file" && : > "$file.done"; } || exit ;;
  esac
done
exec "$@"
