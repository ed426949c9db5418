import type { Field } from './field.js'

export const TRAVEL: Field = {
  signs: `
    travel trip flight airline itinerary booking reservation hotel tour passenger airport traveler
    traveller camp vacation`,
  names: {
    airline: `
      Northwind Air | Bluepeak Airways | Coastal Express | Meridian Airlines | Polar Jet | Sunline`,
    'hotel accommodation lodging resort': `
      The Harbor Inn | Hotel Meridian | Lakeview Lodge | Old Town Suites | The Juniper
      Seaside Resort | Parkside Hotel | Alpine Chalet | Grand Terrace | Canal House | The Orchard
      Dune Retreat`,
    'trip tour itinerary journey excursion': `
      Weekend in Lisbon | Kyoto in autumn | Iceland ring road | Tuscan vineyards | Patagonia trek
      Greek island hopping | Highlands by rail | Marrakesh markets | Canadian Rockies
      Baltic capitals | Coast of Croatia | Vietnam north to south`,
    'camp campsite': `
      Pine Lake Camp | Summer Adventure Week | Eagle Ridge Camp | Spring Scout Camp
      River Bend Camp | Winter Cabin Days | Forest Explorers | Mountain Base Camp`,
    amenity: `
      Free Wi-Fi | Pool | Parking | Breakfast | Gym | Air conditioning | Spa | Laundry | Balcony
      Airport shuttle`,
    aircraft: 'Airbus A320 | Boeing 737-800 | Airbus A350 | Embraer E190 | Boeing 787-9',
  },
  terms: {
    'cabin cabin_class travel_class fare_class seat_class': 'ECONOMY | BUSINESS | FIRST',
    room_type: 'Double | Single | Twin | Suite | Family',
    terminal: 'T1 | T2 | T3 | T5',
    'seat seat_number': '12A | 14C | 7F | 23B | 31D',
    '=gate boarding_gate': 'A4 | B12 | C7 | D21',
    'airline_code carrier_code': 'LH | BA | AF | UA | KL',
    'city_code location_code airport_code iata_code station_code': `
      NYC | LON | PAR | MAD | SYD | BER`,
  },
  meanings: {
    'origin destination departure arrival from to': `
      Lisbon | Tokyo | Chicago | Berlin | Nairobi | Sydney | Toronto`,
    category: 'City break | Beach | Adventure | Culture | Family | Business',
    room: 'Deluxe double | Garden suite | Standard twin | Sea view king',
    activity: `
      Guided hike | Canoeing | Campfire evening | Museum visit | Cooking class | Bike tour
      Swimming`,
    class: 'Economy | Premium | Business',
  },
  descriptions: `
    Five relaxed days, with time to explore on your own.
    Close to the old town and the main station. | Breakfast and transfers are included.
    Free cancellation up to two days before arrival. | A small group with a local guide.
    Best between May and September. | Suitable for families with children.`,
}
