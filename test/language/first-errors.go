// Reads a JSON list of programs that import nothing, and prints the first error of each, or "", as Go's checker has it.
package main

import (
	"encoding/json"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"log"
	"os"
)

func check(program string) error {
	positions := token.NewFileSet()
	file, err := parser.ParseFile(positions, "main.go", program, 0)
	if err == nil {
		_, err = new(types.Config).Check("main", positions, []*ast.File{file}, nil)
	}
	return err
}

func main() {
	var programs []string
	if err := json.NewDecoder(os.Stdin).Decode(&programs); err != nil {
		log.Fatal(err)
	}
	firstErrors := make([]string, len(programs))
	for i, program := range programs {
		if err := check(program); err != nil {
			firstErrors[i] = err.Error()
		}
	}
	json.NewEncoder(os.Stdout).Encode(firstErrors)
}
