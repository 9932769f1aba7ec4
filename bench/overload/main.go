// Command overload measures a real server, on loopback, under more than it can
// take. Every load is bounded in count and time. It needs Linux, for the memory.
package main

import (
	"fmt"
	"os"
)

func main() {
	for _, measure := range []func() error{flood, crowd, stopping} {
		if err := measure(); err != nil {
			fmt.Fprintln(os.Stderr, err)
			os.Exit(1)
		}
	}
}
