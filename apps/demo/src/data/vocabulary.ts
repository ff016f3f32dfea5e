export const CATEGORIES = ['computers', 'audio', 'kitchen', 'outdoors', 'furniture', 'tools'] as const

export type Category = (typeof CATEGORIES)[number]

/** Each kind of product, with its usual price. */
export const KINDS: Record<Category, Record<string, number>> = {
  computers: { Laptop: 1100, Monitor: 320, Keyboard: 80, Mouse: 40, Dock: 150, Tablet: 480, Router: 130 },
  audio: { Headphones: 160, Earbuds: 90, Speaker: 120, Turntable: 280, Microphone: 110, Amplifier: 420 },
  kitchen: { Kettle: 55, Blender: 95, Skillet: 45, 'Coffee Grinder': 85, Toaster: 50, 'Knife Set': 140 },
  outdoors: { Tent: 260, Backpack: 110, Headlamp: 35, 'Sleeping Bag': 150, Stove: 70, Flask: 28 },
  furniture: { Desk: 380, Chair: 240, Bookcase: 170, Lamp: 65, Stool: 75, Sofa: 950 },
  tools: { Drill: 120, Sander: 85, 'Socket Set': 60, Level: 25, Workbench: 290, Jigsaw: 100 },
}

const words = (text: string): readonly string[] => text.split(/,\s*/)

export const SERIES = words(
  'Aero, Atlas, Breeze, Cobalt, Drift, Ember, Fjord, Granite, Halo, Juniper, Meridian, Nova',
)
export const EDITIONS = words('Mini, Lite, Plus, Pro, Max, Classic, Studio, Go')
export const QUALITIES = words('compact, lightweight, hard-wearing, repairable, well-balanced, no-frills')
export const PURPOSES = words('everyday use, small spaces, long days, travel, beginners, professionals')

export const MAKER_STEMS =
  words(`Alder, Birch, Copper, Delta, Elm, Flint, Glen, Harbor, Iron, Jasper, Kestrel, Lumen,
  Maple, North, Orchard, Pine, Quarry, River, Stone, Tide`)
export const MAKER_ENDINGS = words('line Works, field Supply, gate Labs, wood & Co., point Industries')

export const FIRST_NAMES =
  words(`Amara, Björn, Chloé, Daniel, Elif, Farah, Grace, Hiro, Inês, Jonas, Kavya, Liam, Mei,
  Noah, Olga, Pablo, Quinn, Rosa, Samir, Tess`)
export const LAST_NAMES =
  words(`Adeyemi, Becker, Costa, Dubois, Eriksen, Fernández, Gupta, Haddad, Ito, Jansen, Kowalski,
  Lee, Müller, Novak, O'Brien, Park, Rossi, Silva, Tan, Walker`)

export const PLACES = [
  { city: 'Berlin', country: 'DE' },
  { city: 'Lyon', country: 'FR' },
  { city: 'Osaka', country: 'JP' },
  { city: 'São Paulo', country: 'BR' },
  { city: 'Toronto', country: 'CA' },
  { city: 'Austin', country: 'US' },
  { city: 'Seattle', country: 'US' },
  { city: 'Leeds', country: 'GB' },
  { city: 'Pune', country: 'IN' },
  { city: 'Malmö', country: 'SE' },
] as const

/** By rating, from one star to five. */
export const VERDICTS = [
  ['Broke within a month.', 'Not what the description promised.'],
  ['Works, but feels flimsy.', 'Too expensive for what it is.'],
  ['Does the job.', 'Fine, though the manual is hard to follow.'],
  ['Solid, and good value.', 'Very good; delivery took a while.'],
  ['Better than I hoped.', 'I use it every day and would buy it again.'],
] as const
