// There is room for every report. A check that is still asleep is no leak.
package main

import (
	"fmt"
	"time"
)

func checkAll(delays ...time.Duration) error {
	reports := make(chan error, len(delays))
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
