// Every transfer locks the account with the lower id first.
package main

import (
	"fmt"
	"sync"
)

type Account struct {
	sync.Mutex
	id, balance int
}

func transfer(from, to *Account, amount int) {
	first, second := from, to
	if second.id < first.id {
		first, second = second, first
	}
	first.Lock()
	defer first.Unlock()
	second.Lock()
	defer second.Unlock()
	from.balance -= amount
	to.balance += amount
}

func main() {
	a, b := &Account{id: 1, balance: 50}, &Account{id: 2, balance: 50}
	done := make(chan bool)
	go func() {
		transfer(a, b, 10)
		done <- true
	}()
	transfer(b, a, 5)
	<-done
	fmt.Println(a.balance, b.balance)
}
