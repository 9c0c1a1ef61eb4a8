package testdeps

// Loading regexp takes longer than most tests, and a pattern is usually just a name.
func (d TestDeps) MatchString(pattern, name string) (bool, error) {
	if isPlain, matches := matchPlainly(pattern, name); isPlain {
		return matches, nil
	}
	return d.replaced_MatchString(pattern, name)
}

// A plain pattern is letters, digits and underscores, perhaps between ^ and $.
func matchPlainly(pattern, name string) (isPlain, matches bool)
