#!/usr/bin/env bash
# Ceilings on instructions and flash, in the builds that firmware and kernels use. ci/ceilings.txt has those
# for level 3, and the builds for size are held to multiples of that level's figures.
# shellcheck source=ci/common.sh
source "$(dirname "$0")/common.sh"

# holds MACHINE reads a table of benches/profiles/run at levels 3, s and z, and prints each limit that it passes.
holds() {
  awk -v machine="$1" '
    function refuse(why) { print machine ", " $1 " " $2 ": " why; bad = 1 }
    NR == FNR { if ($1 == machine) ceiling[$2, $3] = $4; next }
    FNR == 1 { next }
    { figure[$1, $2] = $3 }
    /^rival/ { next }
    ($1, $2) in ceiling { if ($3 > ceiling[$1, $2]) refuse($3 " is over its ceiling"); delete ceiling[$1, $2] }
    $2 != "flash" && ($4 < 0.7 || $5 < 0.5) { refuse("too slow when built for size") }
    # A small routine may grow by a helper or two.
    $2 == "flash" { for (i = 4; i <= 5; i++) if ($3 * $i > 1.1 * $3 + 300) refuse("too large when built for size") }
    $2 == "flash" && /^prepared/ && $3 > 12000 { refuse("over 12 KB") }
    $2 != "flash" && /^prepared/ && $3 > 1.01 * figure["eval" substr($1, 9), $2] + 10 { refuse("slower than eval") }
    END { for (key in ceiling) { print machine ": a case with a ceiling did not run"; bad = 1 } exit bad }
  ' ci/ceilings.txt -
}

machines=(m4)
if exhaustive; then machines+=(m0 rv32); fi
for machine in "${machines[@]}"; do
  table=$(benches/profiles/run "$machine" {3,s,z}+lto)
  echo "$table"
  holds "$machine+lto" <<<"$table"
  [[ $machine != m4 ]] || control=$table
done
must_fail "too slow" holds m4 < <(awk '$1 == "mac127" { $5 = 0.3 } 1' <<<"$control")
must_fail "over its ceiling" holds m4+lto < <(awk '$1 == "mac127" { $3 *= 2 } 1' <<<"$control")
exhaustive || exit 0

# Strict alignment takes at most 1.3 times the instructions. The table has two decimals.
benches/profiles/run aarch64 | awk '
  NR > 1 && !/^rival/ && $4 < 0.77 { print "strict alignment: " $0; bad = 1 }
  END { exit bad || NR < 50 }'
