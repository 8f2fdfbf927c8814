format: 1
about: Virgil's compiler, for the JVM
extends: v3c
command: v3c-jar
# The launcher that v3c-jar writes fails in a folder with a space in its path.
runner: java -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:-UsePerfData -jar
product: main.jar
run: "{runner} {dir}/main.jar"
traps: ['java\.lang\.(Arithmetic|ClassCast)Exception']
budget:
  {signatures: 3000, grid: 2_000_000, random: 12_000_000, literals: 3000, trees: 4000, idioms: 3000, powers: 1800, traps: 3}
