# chibicc, with no folder before the names in its messages.
errors=$(chibicc "$@" 2>&1)
status=$?
printf '%s\n' "$errors" | sed -E 's|/[^ :]*/||g' >&2
exit $status
