//go:build go1.25

package maphash

import "hash"

func (h *Hash) Clone() (hash.Cloner, error) { return &Hash{seed: h.Seed(), state: h.state}, nil }
