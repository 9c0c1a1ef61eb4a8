// Returning at the first error strands the checks that have yet to report.
//
// Finding: leak
package main

import (
	"fmt"
	"time"
)

func checkAll(delays ...time.Duration) error {
	reports := make(chan error)
	for id, delay := range delays {
		go func(id int, delay time.Duration) {
			time.Sleep(delay)
			reports <- fmt.Errorf("check %d failed", id)
		}(id, delay)
	}
	for range delays {
		if err := <-reports; err != nil {
			return err
		}
	}
	return nil
}

func main() {
	fmt.Println(checkAll(time.Millisecond, time.Hour))
}
