package charts

import "errors"

// SVG draws the figure. PLACEHOLDER until the real code lands.
func (f Figure) SVG() (string, error) { return "", errors.New("todo") }
