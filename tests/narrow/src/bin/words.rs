#![no_std]
#![no_main]

narrow::program!(words);
