s/^    [a-d] (\/\/|%) [a-d]$/    pass/
