import { Controller, Get, Param } from '@nestjs/common';

// Fault (unregistered-controller): no module lists it.
@Controller('coupons')
export class CouponsController {
  @Get(':code')
  find(@Param('code') code: string) {
    return `coupon ${code}`;
  }
}
