package main

import "fmt"

type Namer interface{ Name() string }

type Mover interface {
	Namer
	Move(int)
}

type Vehicle struct{ position int }

func (v Vehicle) Name() string     { return "vehicle" }
func (v Vehicle) Describe() string { return fmt.Sprint(v.Name(), " at ", v.position) }
func (v *Vehicle) Move(by int)     { v.position += by }

type Radio struct{ position, volume int }

func (r *Radio) Louder() { r.volume++ }

type Dashboard struct{ *Radio }

type Truck struct {
	Vehicle
	Dashboard
}

func (Truck) Name() string { return "truck" }

type logged struct {
	Mover
	calls *int
}

func (l logged) Move(by int) {
	*l.calls++
	l.Mover.Move(by * 2)
}

type Lorry = Truck
type Wreck Truck

func main() {
	t := Lorry{Dashboard: Dashboard{&Radio{position: 88}}}
	t.Move(3)
	twin := t
	twin.Louder()
	twin.Move(1)
	fmt.Println(t.Name(), t.Describe(), t.position, t.Radio.position, t.volume, twin.position)

	var calls int
	var m Mover = logged{logged{&t, &calls}, &calls}
	m.Move(1)
	fmt.Println(m.Name(), calls, t.position, Wreck(t).Name())

	for _, v := range []interface{}{t, &t, t.Vehicle, struct{ *Vehicle }{}, t.Dashboard} {
		_, moves := v.(Mover)
		_, names := v.(Namer)
		_, loud := v.(interface{ Louder() })
		fmt.Println(moves, names, loud)
	}
}
