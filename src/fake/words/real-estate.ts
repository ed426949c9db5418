import type { Field } from './field.js'

export const REAL_ESTATE: Field = {
  signs: 'estate realty apartment lease landlord rental building realtor',
  names: {
    'apartment rental': `
      Sunny loft near the park | Two-bedroom with balcony | Garden cottage
      Studio in the old town | Family house with garage | Penthouse with river view`,
    building: `
      Harbor Tower | Maple Court | The Foundry | Parkside House | Union Lofts | Cedar Terrace`,
    'neighborhood neighbourhood district suburb borough =area metro_area': `
      Riverside | Old Town | Northgate | Lakeview | Midtown | West End`,
  },
  terms: {
    'property_type building_type': 'apartment | house | townhouse | studio',
    heating: 'gas | electric | heat pump',
    '=floor': '1 | 2 | 3 | 4 | 5',
  },
  meanings: {
    'property listing': `
      Sunny loft near the park | Two-bedroom with balcony | Garden cottage
      Studio in the old town | Family house with garage`,
    category: 'Apartment | House | Office | Land | Retail',
    condition: 'New | Renovated | Good | Needs work',
    feature: 'Balcony | Garage | Garden | Elevator | Fireplace',
  },
  descriptions: `
    Bright rooms and a quiet courtyard. | Renovated last year, with a new kitchen.
    Five minutes from shops and schools. | Available from the first of next month.
    Parking and storage are included. | South-facing, with a view over the park.
    Pets are welcome.`,
}
