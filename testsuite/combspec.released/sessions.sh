# A session that the release saved still opens, and answers as it did.

sessions=$RELEASED/sessions
"$COMBSPEC" "$sessions/saved.cs" "$sessions/questions.cs"
"$COMBSPEC" --json "$sessions/saved.cs" "$sessions/questions.cs"

# It is saved again in the same format. The ends of a real's interval may be rounded otherwise.
# The report of check is left out, since the release itself wrote it otherwise the second time.
without_ends() {
    sed -E '/^let checked/d; s/"-?0x[0-9a-f.]+p[-+][0-9]+"/END/g' "$1"
}
"$COMBSPEC" "$sessions/saved.cs" -e 'save "again.cs"'
without_ends "$sessions/saved.cs" >before
without_ends again.cs | diff before - >&2
