// A Go program that finds the library by pkg-config, whose flags cgo checks against a list.
package main

// #cgo pkg-config: polychain
// #include <polychain.h>
import "C"

import "log"

func main() {
	coefficients := []C.uint64_t{1, 2, 3}
	var value C.uint64_t
	if code := C.polychain_goldilocks_eval(&coefficients[0], 3, 10, &value); code != 0 || value != 321 {
		log.Fatalf("code %d and value %d", code, value)
	}
}
