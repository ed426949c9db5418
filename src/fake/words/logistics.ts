import type { Field } from './field.js'

export const LOGISTICS: Field = {
  signs: `
    logistics shipment shipping parcel delivery warehouse freight fleet vehicle courier carrier
    cargo`,
  names: {
    'carrier courier': 'UPS | FedEx | DHL | USPS | DPD | Royal Mail',
    'warehouse depot facility': `
      North Distribution Center | Harbor Depot | Airport Hub | Central Warehouse
      Westside Fulfillment | Cold Store 2`,
    'vehicle car truck': `
      Ford Transit | Toyota Corolla | Volvo FH16 | Honda Civic | Mercedes Sprinter | Tesla Model 3
      Subaru Outback | Kia Niro`,
  },
  terms: {
    'shipping_method delivery_method service_level': 'standard | express | overnight | pickup',
    'package_type packaging': 'box | envelope | pallet | tube',
    'incoterm incoterms': 'DAP | FOB | EXW | CIF',
    // Each model stands at the place of its make.
    '=make vehicle_make': 'Toyota | Ford | Volvo | Honda | Kia',
    'vehicle_model car_model': 'Corolla | Transit | XC60 | Civic | Niro',
    'fuel fuel_type': 'Petrol | Diesel | Electric | Hybrid',
    transmission: 'automatic | manual',
    'vehicle_color vehicle_colour car_color': 'Blue | Silver | Black | White | Red',
    weight_unit: 'kg | lb | g',
    'dimension_unit length_unit distance_unit': 'cm | m | km',
    quantity_unit: 'pcs | box | kg',
  },
  meanings: {
    route: 'Harbor to Downtown | Northern loop | Airport express | Coastal run',
    service: 'Ground | Express | Next day | Freight',
    zone: 'Zone A | Zone B | Zone C',
  },
  descriptions: `
    Two boxes, to be kept upright. | Leave at the front desk if nobody answers.
    Fragile. Handle with care. | Collected every weekday before noon.
    A signature is needed on delivery. | Cleared through customs. | Loading dock at the rear.`,
}
