package main

import "fmt"

func main() {
	kept := make([][]byte, 40)
	for round := 0; round < 300; round++ {
		block := make([]byte, 1<<20)
		for at := 0; at < len(block); at += 4096 {
			block[at] = 42
		}
		kept[round%40] = block
	}
	fmt.Println(kept[0][0])
}
