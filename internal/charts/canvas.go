package charts

import (
	"fmt"
	"html"
	"image"
	"image/color"
	"math"
	"strconv"
	"strings"

	stdfont "golang.org/x/image/font"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// svgCanvas is a vg.Canvas for straight paths and text. It stands in for
// gonum's vgsvg, which writes an element with inline CSS for every stroke:
// several times the bytes, and blank under a strict content security policy.
type svgCanvas struct {
	out           strings.Builder
	width, height vg.Length
	lineWidth     vg.Length
	dashes        []vg.Length
	colour        color.NRGBA
	// open holds the attributes of the path being written, which later
	// strokes or fills in the same style join.
	open string
}

func newSVGCanvas(width, height vg.Length, title string) *svgCanvas {
	c := &svgCanvas{width: width, height: height}
	fmt.Fprintf(&c.out, `<svg xmlns="http://www.w3.org/2000/svg" width="%[1]s" height="%[2]s" viewBox="0 0 %[1]s %[2]s" role="img"`+
		` font-family="Helvetica,Arial,Liberation Sans,sans-serif" font-size="14" stroke-linecap="round" stroke-linejoin="round">`+
		`<title>%[3]s</title><rect width="%[1]s" height="%[2]s" fill="#fff"/>`,
		length(width), length(height), html.EscapeString(clean(title)))
	return c
}

// underlying finds the svgCanvas inside gonum's crops of it.
func underlying(c vg.Canvas) *svgCanvas {
	switch outer := c.(type) {
	case *draw.Canvas:
		return underlying(outer.Canvas)
	case draw.Canvas:
		return underlying(outer.Canvas)
	default:
		return c.(*svgCanvas)
	}
}

func (c *svgCanvas) finish() string {
	c.endPath()
	c.out.WriteString("</svg>")
	return c.out.String()
}

func (c *svgCanvas) Size() (width, height vg.Length)             { return c.width, c.height }
func (c *svgCanvas) SetLineWidth(width vg.Length)                { c.lineWidth = width }
func (c *svgCanvas) SetLineDash(dashes []vg.Length, _ vg.Length) { c.dashes = dashes }
func (c *svgCanvas) SetColor(colour color.Color)                 { c.colour = toNRGBA(colour) }

// Figures have no transforms or images, and anchoredText draws their text.

func (*svgCanvas) Rotate(float64)                         {}
func (*svgCanvas) Translate(vg.Point)                     {}
func (*svgCanvas) Scale(_, _ float64)                     {}
func (*svgCanvas) Push()                                  {}
func (*svgCanvas) Pop()                                   {}
func (*svgCanvas) FillString(font.Face, vg.Point, string) {}
func (*svgCanvas) DrawImage(vg.Rectangle, image.Image)    {}

func (c *svgCanvas) Stroke(path vg.Path) {
	if c.lineWidth <= 0 {
		return
	}
	attributes := `fill="none" ` + paint("stroke", c.colour) + ` stroke-width="` + length(c.lineWidth) + `"`
	if len(c.dashes) == 2 {
		attributes += ` stroke-dasharray="` + length(c.dashes[0]) + " " + length(c.dashes[1]) + `"`
	}
	c.path(attributes, path)
}

func (c *svgCanvas) Fill(path vg.Path) { c.path(paint("fill", c.colour), path) }

// path writes steps between points rounded to a tenth of a pixel, so that
// rounding does not add up along a line.
func (c *svgCanvas) path(attributes string, path vg.Path) {
	if attributes != c.open {
		c.endPath()
		c.open = attributes
		c.out.WriteString("<path " + attributes + ` d="`)
	}
	var lastX, lastY int
	for _, part := range path {
		x, y := tenths(part.Pos.X), tenths(c.height-part.Pos.Y)
		switch {
		case part.Type == vg.CloseComp:
			c.out.WriteByte('z')
		case part.Type == vg.MoveComp:
			c.command('M', x, y)
		case y == lastY:
			c.command('h', x-lastX)
		case x == lastX:
			c.command('v', y-lastY)
		default:
			c.command('l', x-lastX, y-lastY)
		}
		lastX, lastY = x, y
	}
}

func (c *svgCanvas) command(name byte, values ...int) {
	c.out.WriteByte(name)
	for i, value := range values {
		if i > 0 && value >= 0 {
			c.out.WriteByte(' ')
		}
		c.out.WriteString(formatTenths(value))
	}
}

// endPath closes the open element, so that what follows shows through it if translucent.
func (c *svgCanvas) endPath() {
	if c.open != "" {
		c.out.WriteString(`"/>`)
		c.open = ""
	}
}

func (c *svgCanvas) text(s string, style text.Style, at vg.Point) {
	c.endPath()
	x, y := length(at.X), length(c.height-at.Y)
	fmt.Fprintf(&c.out, `<text x="%s" y="%s" %s`, x, y, paint("fill", toNRGBA(style.Color)))
	switch style.XAlign {
	case text.XCenter:
		c.out.WriteString(` text-anchor="middle"`)
	case text.XRight:
		c.out.WriteString(` text-anchor="end"`)
	}
	if style.Font.Weight == stdfont.WeightBold {
		fmt.Fprintf(&c.out, ` font-weight="bold" font-size="%s"`, length(style.Font.Size))
	}
	if style.Rotation != 0 {
		fmt.Fprintf(&c.out, ` transform="rotate(-90 %s %s)"`, x, y)
	}
	c.out.WriteString(">" + html.EscapeString(s) + "</text>")
}

func toNRGBA(colour color.Color) color.NRGBA {
	if colour == nil {
		return rgba(0, 1)
	}
	return color.NRGBAModel.Convert(colour).(color.NRGBA)
}

func paint(attribute string, c color.NRGBA) string {
	s := fmt.Sprintf(`%s="#%02x%02x%02x"`, attribute, c.R, c.G, c.B)
	if c.A < 255 {
		s += fmt.Sprintf(` %s-opacity="%.2g"`, attribute, float64(c.A)/255)
	}
	return s
}

func tenths(l vg.Length) int    { return int(math.Round(float64(l) * 10)) }
func length(l vg.Length) string { return formatTenths(tenths(l)) }

func formatTenths(n int) string { return strconv.FormatFloat(float64(n)/10, 'f', -1, 64) }
