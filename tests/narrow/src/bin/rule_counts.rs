#![no_std]
#![no_main]

narrow::program!(rule_counts);
