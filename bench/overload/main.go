// Command overload measures a real server, on loopback, under more than it can
// take. Every load is bounded in count and time. It needs Linux, for the memory.
// Arguments choose among its parts: flood, crowd and stopping.
package main

import (
	"fmt"
	"os"
)

func main() {
	parts, names := map[string]func() error{"flood": flood, "crowd": crowd, "stopping": stopping}, os.Args[1:]
	if len(names) == 0 {
		names = []string{"flood", "crowd", "stopping"}
	}
	for _, name := range names {
		err := fmt.Errorf("there is no part %q", name)
		if measure := parts[name]; measure != nil {
			err = measure()
		}
		if err != nil {
			fmt.Fprintln(os.Stderr, err)
			os.Exit(1)
		}
	}
}
