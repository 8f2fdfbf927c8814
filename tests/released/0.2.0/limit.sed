s/ \+loop / dup i + i' = if drop leave then +loop /
