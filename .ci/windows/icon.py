"""icon.py FILE: draws the icon, a ring and two parhelia around the Sun."""

import sys

from PIL import Image, ImageDraw

SIDE = 1024
MIDDLE, RING = SIDE // 2, 330
SKY, ICE, RED_EDGE, SUN = "#1d4477", "#dcecff", "#f0a070", "#ffd75e"

image = Image.new("RGBA", (SIDE, SIDE))
draw = ImageDraw.Draw(image)
draw.rounded_rectangle((0, 0, SIDE, SIDE), radius=200, fill=SKY)
draw.circle((MIDDLE, MIDDLE), RING + 30, outline=ICE, width=50)
draw.circle((MIDDLE, MIDDLE), RING - 18, outline=RED_EDGE, width=18)
draw.circle((MIDDLE, MIDDLE), 115, fill=SUN)
for side in (-1, 1):
    draw.circle((MIDDLE + side * (RING + 20), MIDDLE), 85, fill="white")
image.save(sys.argv[1], sizes=[(side, side) for side in (16, 24, 32, 48, 256)], bitmap_format="bmp")
