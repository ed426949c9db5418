import type { Field } from './field.js'

export const FOOD: Field = {
  signs: `
    food recipe restaurant menu dish meal ingredient cuisine pizza coffee drink beverage nutrition
    bakery`,
  names: {
    'recipe dish meal menu_item food': `
      Mushroom risotto | Chicken tikka masala | Greek salad | Pad thai | Tomato soup | Fish tacos
      Lemon tart | Beef ramen | Shakshuka | Falafel wrap | Banana bread | Spinach lasagna
      Bibimbap | Apple crumble | Lentil curry | Caesar salad | Paella | Pumpkin ravioli
      French toast | Miso salmon | Ratatouille | Pancakes | Chili con carne | Pho | Tiramisu`,
    'ingredient topping': `
      Olive oil | Garlic | Basil | Tomatoes | Flour | Butter | Parmesan | Lemon | Rice | Onion
      Chickpeas | Ginger | Eggs | Spinach | Mushrooms | Honey | Carrots | Yogurt | Black pepper
      Potatoes | Cumin | Mozzarella | Almonds | Oats | Chili`,
    cuisine: `
      Italian | Japanese | Mexican | Indian | Thai | French | Greek | Korean | Lebanese | Spanish`,
    'restaurant cafe': `
      The Olive Tree | Sakura Kitchen | Casa Verde | Harbor Grill | Little Saigon
      Trattoria Nonna | The Copper Pot | Corner Bakery | Spice Route | Blue Door Bistro`,
    'drink beverage cocktail': `
      Flat white | Lemonade | Green tea | Espresso | Mojito | Orange juice | Cold brew
      Hot chocolate`,
    pizza: 'Margherita | Diavola | Four cheeses | Funghi | Marinara | Capricciosa',
    diet: 'Vegetarian | Vegan | Gluten-free | Low carb | Pescatarian',
  },
  terms: {
    'flavor flavour': 'Vanilla | Chocolate | Mango | Hazelnut',
    'serving_size portion': '100 g | 1 cup | 2 slices | 250 ml',
    difficulty: 'easy | medium | hard',
  },
  meanings: {
    'category course menu': `
      Starters | Mains | Desserts | Drinks | Sides | Breakfast | Salads | Soups`,
    unit: 'g | ml | tbsp | tsp | cup',
    'step instruction direction': `
      Chop the onion and garlic. | Simmer for twenty minutes. | Season to taste and serve.
      Heat the oven to 200 °C.`,
  },
  descriptions: `
    Fresh, simple and ready in half an hour. | Made with seasonal produce from local farms.
    A family favorite that keeps well for a day. | Rich and comforting, with a little heat.
    Light enough for a summer lunch. | Best served warm, with bread on the side.
    Easy to prepare ahead.`,
}
