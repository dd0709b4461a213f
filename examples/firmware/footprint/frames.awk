# Adds up the stack frames in a Thumb disassembly.
/\tpush\t/ { total += 4 * split($0, registers, ",") }
/\tsub\tsp, #/ { split($0, parts, "#"); total += parts[2] + 0 }
END { print total }
