package main

import "fmt"

type Board [2][2]rune

type Game struct {
	board Board
	moves []string
}

func (b Board) with(row, column int, mark rune) Board {
	b[row][column] = mark
	return b
}

func (b *Board) wipe() { *b = Board{} }

func main() {
	empty := Board{{'.', '.'}, {'.', '.'}}
	played := empty.with(0, 1, 'x').with(1, 0, 'o')
	fmt.Printf("%c %c %v\n", empty, played, empty == played.with(0, 1, '.').with(1, 0, '.'))

	game := Game{played, []string{"x"}}
	saved := game
	corner, row := &game.board[0][1], game.board[1][:]
	game.board.wipe()
	game.moves[0] = "shared"
	fmt.Println(saved, *corner, row)
	game = saved
	fmt.Println(*corner, row)

	numbers := [...]int{1, 2, 3}
	for i, n := range numbers {
		numbers[2] = 100
		fmt.Print(i, ":", n, " ")
	}
	for i, n := range &numbers {
		numbers[2] = 200
		fmt.Print(i, ":", n, " ")
	}
	var boxed interface{} = numbers
	pointer := &numbers
	pointer[0] = -1
	fmt.Println(boxed, len(pointer), pointer[:2], boxed == [3]int{1, 2, 200})

	pairs := [2][2]int{{1, 2}, {3, 4}}
	pairs[0], pairs[1] = pairs[1], pairs[0]
	pairs[0] = [2]int{pairs[0][1], pairs[0][0]}
	fmt.Println(pairs, [0]int{} == [0]int{}, [...]string{2: "c"})
}
