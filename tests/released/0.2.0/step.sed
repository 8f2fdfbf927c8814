# A loop that counts up by 3 counts up by 1.
s/; (i < [^;i]*); i \+= 3\) \{/; \1; i += 1) {/
